import { z } from "zod";
import { entrySchema } from "@/lib/log/entry";
import { present } from "@/lib/log/present";
import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { Prisma, type Tx } from "@/lib/platform/database";
import { encodeCursor, type Position } from "../cursor";

const PAGE_SIZE = 100;

export const entryPage = z.object({ entries: z.array(entrySchema), nextCursor: z.string().nullable() });

/** One page, newest first, of the entries that a query lists by `timestamp` and `entry_id`. */
export async function listedEntries(
  tx: Tx,
  list: Prisma.Sql,
  after?: Position,
): Promise<z.infer<typeof entryPage>> {
  const older = after
    ? Prisma.sql`("timestamp", entry_id) < (${after.timestamp}, ${after.id}::uuid)`
    : Prisma.sql`true`;
  const rows = await tx.$queryRaw<StoredEntry[]>`
    SELECT ${Prisma.raw(STORED_ENTRY_COLUMNS)}
    FROM (SELECT * FROM (${list}) listed WHERE ${older} ORDER BY "timestamp" DESC, entry_id DESC LIMIT ${PAGE_SIZE + 1}) page
    JOIN log_entry e ON e.id = page.entry_id
    ORDER BY page."timestamp" DESC, page.entry_id DESC`;
  const page = rows.slice(0, PAGE_SIZE);
  const last = rows.length > PAGE_SIZE ? page.at(-1) : undefined;
  return { entries: page.map(present), nextCursor: last ? encodeCursor(last) : null };
}
