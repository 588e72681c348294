import { z } from "zod";
import { defineQuery } from "@/lib/action/operation";
import type { Outcome } from "@/lib/log/entry";
import { Prisma } from "@/lib/platform/database";
import { countFacets, FACETS, facetSchema, withoutOwnChoice } from "./facets";
import { filterFields, resolveFilter, type Selection } from "./filter";
import { findPositions } from "./find-positions";
import { type Histogram, histogramOf, histogramSchema } from "./histogram";
import { logRead } from "./log-read";
import { readLog, type Select } from "./read-log";

const { sql } = Prisma;

const COUNT_CAP = 10_000;

const summarySchema = z.object({
  total: z.int(),
  capped: z.boolean().describe("There are more than `total`; the histogram covers the newest of them"),
  histogram: histogramSchema,
  facets: z.array(facetSchema),
});
export type Summary = z.infer<typeof summarySchema>;

interface Sample {
  ids: string[];
  capped: boolean;
}

async function sampleOf(select: Select, selection: Selection): Promise<Sample> {
  const positions = await findPositions(select, selection, COUNT_CAP + 1);
  return { ids: positions.slice(0, COUNT_CAP).map(({ id }) => id), capped: positions.length > COUNT_CAP };
}

async function histogram(
  select: Select,
  { filter }: Selection,
  sample: Sample,
  timeZone: string,
): Promise<Histogram> {
  const groups = await select<{ outcome: Outcome | null; times: number[] }>(sql`
    SELECT outcome, json_agg((extract(epoch FROM "timestamp") * 1000)::bigint) AS times
    FROM log_entry WHERE id = ANY(${sample.ids}::uuid[]) GROUP BY 1`);
  const entries = groups.flatMap(({ outcome, times }) => times.map((time) => ({ time, outcome })));
  if (entries.length === 0) return { unit: "day", bars: [] };
  const times = entries.map(({ time }) => time);
  const first = (sample.capped ? undefined : filter.since?.getTime()) ?? Math.min(...times);
  const end = filter.before ? Math.min(filter.before.getTime() - 1, Date.now()) : -Infinity;
  return histogramOf(entries, [first, Math.max(end, ...times)], timeZone);
}

async function summarise(select: Select, selection: Selection, timeZone: string): Promise<Summary> {
  const sample = await sampleOf(select, selection);
  const unchosen = FACETS.filter((field) => !withoutOwnChoice(selection.filter, field));
  const facets = await countFacets(select, unchosen, sample.ids, sample.capped);
  for (const field of FACETS) {
    const filter = withoutOwnChoice(selection.filter, field);
    if (!filter) continue;
    const wider = await sampleOf(select, { ...selection, filter });
    facets.push(...(await countFacets(select, [field], wider.ids, wider.capped)));
  }
  return {
    total: sample.ids.length,
    capped: sample.capped,
    histogram: await histogram(select, selection, sample, timeZone),
    facets: facets.sort((left, right) => FACETS.indexOf(left.field) - FACETS.indexOf(right.field)),
  };
}

const route = "GET /logs/summary";

export const summariseEntries = defineQuery({
  route,
  summary: "Count the entries that a search finds",
  access: "signed-in",
  input: z.strictObject(filterFields),
  output: summarySchema,

  async run({ input, caller, context }) {
    const selection = await resolveFilter(caller, input);
    const summary = await readLog("summary", (select) => summarise(select, selection, input.timeZone));
    await logRead(caller, context, route, input, true);
    return summary;
  },
});
