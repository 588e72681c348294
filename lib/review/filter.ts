import { z } from "zod";
import { line, queryNumber, timeZone } from "@/lib/action/fields";
import type { Caller } from "@/lib/auth/caller";
import { db, Prisma } from "@/lib/platform/database";
import { EASTERN } from "@/lib/platform/time";
import { type LogPart, readableParts } from "./reader-scope";
import { dayOrInstant, type TimeRange, timeRange } from "./time-range";

const { sql, join } = Prisma;

const names = line(1000).transform((list) => list.split(",").map((name) => name.trim()));

/** The filters that every way of reading the log takes. Spread them into an input schema. */
export const filterFields = {
  site: queryNumber().optional().describe("Without it, all that you may read"),
  mine: z.stringbool("Use true or false").optional().describe("Only your own activity in Direct"),
  user: queryNumber().optional().describe("A user's id"),
  event: names.optional().describe("Event names, separated by commas"),
  source: names.optional(),
  from: dayOrInstant.optional(),
  to: dayOrInstant.optional().describe("A date includes its whole day"),
  timeZone: timeZone.default(EASTERN).describe("The zone of dates in `from` and `to`"),
};

export type FilterInput = z.output<z.ZodObject<typeof filterFields>>;

export interface EntryFilter extends TimeRange {
  events?: string[];
  sources?: string[];
  userId?: number;
}

/** What a reader may see, and which of it they asked for. */
export interface Selection {
  parts: LogPart[];
  filter: EntryFilter;
}

/** Throws a Problem where the caller may not read what they ask for. */
export async function resolveFilter(caller: Caller, input: FilterInput): Promise<Selection> {
  return {
    parts: await readableParts(caller, input),
    filter: {
      ...timeRange(input.from, input.to, input.timeZone),
      events: input.event,
      sources: input.source,
      userId: input.mine ? caller.userId : input.user,
    },
  };
}

function partCondition(part: LogPart): Prisma.Sql {
  if (part.kind === "all") return sql`true`;
  if (part.kind === "own") return sql`(e.user_id = ${part.userId} AND e.source = 'direct')`;
  return sql`${part.siteId} = ANY(e.audience)`;
}

/** Whether a row of `log_entry e` is both readable and asked for. */
export function selectionCondition({ parts, filter }: Selection): Prisma.Sql {
  const { events, sources, userId, since, before } = filter;
  const conditions = [
    sql`(${join(parts.map(partCondition), " OR ")})`,
    events && sql`e.event IN (${join(events)})`,
    sources && sql`e.source IN (${join(sources)})`,
    userId !== undefined && sql`e.user_id = ${userId}`,
    since && sql`e."timestamp" >= ${since}`,
    before && sql`e."timestamp" < ${before}`,
  ].filter((item) => item !== undefined && item !== false);
  return sql`(${join(conditions, " AND ")})`;
}

/** Those of some entries that a stored query finds for a reader. */
export async function matchingIds(
  reader: Caller,
  stored: z.input<z.ZodObject<typeof filterFields>>,
  entryIds: string[],
): Promise<string[]> {
  const selection = await resolveFilter(reader, z.object(filterFields).parse(stored));
  const rows = await db().$queryRaw<{ id: string }[]>`
    SELECT e.id FROM log_entry e WHERE e.id = ANY(${entryIds}::uuid[]) AND ${selectionCondition(selection)}`;
  return rows.map(({ id }) => id);
}
