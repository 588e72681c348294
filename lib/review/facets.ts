import { z } from "zod";
import { findEvent } from "@/lib/log/catalogue";
import { fold } from "@/lib/log/search-words";
import { Prisma } from "@/lib/platform/database";
import type { EntryFilter } from "./filter";
import { OTHER } from "./query/values";
import type { Select } from "./read-log";

const { sql, join } = Prisma;

export const FACETS = ["outcome", "user", "category", "event", "source", "target", "site", "ip"] as const;
export type FacetName = (typeof FACETS)[number];

const MAX_VALUES = 100;

export const facetSchema = z.object({
  field: z.enum(FACETS).describe("The qualifier that takes these values"),
  capped: z.boolean().describe("Only the newest 10,000 entries were counted"),
  values: z.array(z.object({ value: z.string(), label: z.string(), count: z.int() })),
});
export type Facet = z.infer<typeof facetSchema>;

/** Each facet's value, and its label where that differs. A category is counted by its events. */
const COLUMNS: Record<FacetName, [value: string, label?: string]> = {
  outcome: ["coalesce(outcome, 'attempt')"],
  user: ["coalesce(username, actor_name)", "nullif(actor_name, username)"],
  category: ["event"],
  event: ["event"],
  source: ["source"],
  target: ["target_type"],
  site: ["site_id", "site_name"],
  ip: ["ip"],
};

/** Columns are grouped as they are stored, and only the groups become text. */
function countsOf(field: FacetName): Prisma.Sql {
  const [value, label] = COLUMNS[field];
  return Prisma.raw(`
    SELECT '${field}' AS field, ${field === "ip" ? "host(ip)" : `${value}::text`} AS value,
      ${label ? `max(${label})` : "NULL"} AS label, count(*)::int AS count
    FROM sample GROUP BY ${value}`);
}

/** A facet's counts respect every filter but its own, so that they say what choosing another value would give. */
export function withoutOwnChoice(filter: EntryFilter, field: FacetName): EntryFilter | undefined {
  const terms = filter.terms?.filter((term) => term.field !== field || term.negated);
  return terms?.length === filter.terms?.length ? undefined : { ...filter, terms };
}

type Counted = Facet["values"][number];

function named(field: FacetName, row: { value: string; label: string | null; count: number }): Counted {
  const { value, count } = row;
  if (field === "event") return { value, label: findEvent(value)?.label ?? value, count };
  if (field !== "category") return { value, label: row.label ?? value, count };
  const category = findEvent(value)?.category ?? OTHER;
  return { value: category, label: category, count };
}

/** Adds up the rows that one click would find together. */
function merged(field: FacetName, rows: Counted[]): Counted[] {
  const values = new Map<string, Counted>();
  for (const row of rows) {
    const key = field === "user" ? fold(row.value) : row.value;
    const earlier = values.get(key);
    values.set(key, earlier ? { ...earlier, count: earlier.count + row.count } : row);
  }
  return [...values.values()]
    .sort((left, right) => right.count - left.count || left.label.localeCompare(right.label))
    .slice(0, MAX_VALUES);
}

export async function countFacets(
  select: Select,
  fields: FacetName[],
  ids: string[],
  capped: boolean,
): Promise<Facet[]> {
  if (fields.length === 0) return [];
  const rows = await select<{ field: FacetName; value: string; label: string | null; count: number }>(sql`
    WITH sample AS MATERIALIZED (
      SELECT outcome, username, actor_name, event, source, target_type, site_id, site_name, ip
      FROM log_entry WHERE id = ANY(${ids}::uuid[]))
    SELECT * FROM (${join(fields.map(countsOf), " UNION ALL ")}) counts WHERE value <> ''`);
  return fields.map((field) => {
    const own = rows.filter((row) => row.field === field).map((row) => named(field, row));
    return { field, capped, values: merged(field, own) };
  });
}
