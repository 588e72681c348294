import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { db, Prisma } from "@/lib/platform/database";
import type { Position } from "./cursor";
import type { LogPart } from "./reader-scope";
import type { TimeRange } from "./time-range";

const { sql, join } = Prisma;

export interface EntryFilter extends TimeRange {
  events?: string[];
  sources?: string[];
  userId?: number;
  /** Only entries older than this one. */
  after?: Position;
}

/** The rows of a part, as `p`, with the columns that both tables have. */
function rowsOf(part: LogPart): { table: Prisma.Sql; id: Prisma.Sql; condition: Prisma.Sql } {
  const whole = { table: sql`log_entry`, id: sql`p.id` };
  if (part.kind === "all") return { ...whole, condition: sql`true` };
  if (part.kind === "own")
    return { ...whole, condition: sql`p.user_id = ${part.userId} AND p.source = 'direct'` };
  return { table: sql`site_log_entry`, id: sql`p.entry_id`, condition: sql`p.site_id = ${part.siteId}` };
}

function newestOf(part: LogPart, filter: EntryFilter, limit: number): Prisma.Sql {
  const { table, id, condition } = rowsOf(part);
  const { events, sources, userId, since, before, after } = filter;
  const conditions = [
    condition,
    events && sql`p.event IN (${join(events)})`,
    sources && sql`p.source IN (${join(sources)})`,
    userId !== undefined && sql`p.user_id = ${userId}`,
    since && sql`p."timestamp" >= ${since}`,
    before && sql`p."timestamp" < ${before}`,
    after && sql`(p."timestamp", ${id}) < (${after.timestamp}, ${after.id}::uuid)`,
  ].filter((item) => item !== undefined && item !== false);
  return sql`(
    SELECT p."timestamp", ${id} AS id FROM ${table} p WHERE ${join(conditions, " AND ")}
    ORDER BY 1 DESC, 2 DESC LIMIT ${limit})`;
}

/** Newest first. Each part walks its own index for at most one page, so the cost does not grow with the log. */
export function selectEntries(parts: LogPart[], filter: EntryFilter, limit: number): Promise<StoredEntry[]> {
  const candidates = join(
    parts.map((part) => newestOf(part, filter, limit)),
    " UNION ",
  );
  return db().$queryRaw<StoredEntry[]>`
    SELECT ${Prisma.raw(STORED_ENTRY_COLUMNS)}
    FROM (SELECT * FROM (${candidates}) found ORDER BY 1 DESC, 2 DESC LIMIT ${limit}) page
    JOIN log_entry e ON e.id = page.id
    ORDER BY page."timestamp" DESC, page.id DESC`;
}
