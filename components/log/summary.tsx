import { tryRead } from "@/lib/action/page";
import { Problem } from "@/lib/action/problem";
import { catalogue, EVENT_NAMES } from "@/lib/log/catalogue";
import { countOf } from "@/lib/platform/format";
import { CATEGORIES } from "@/lib/review/query/values";
import { summariseEntries, type Summary } from "@/lib/review/summarise";
import { FacetList } from "./facet-list";
import { HistogramChart } from "./histogram-chart";
import type { Known } from "./suggest";
import { apiFilters, type View } from "./view";
import { OUTCOME_WORDS, valueWord } from "./words";

// The counts arrive after the rows, which never wait for them and never fail with them.

/** In place of the counts, why there are none. */
type Counting = Promise<Summary | string>;

export function countEntries(view: View): Counting {
  return tryRead(summariseEntries, apiFilters(view)).then(
    (summary) => (summary instanceof Problem ? summary.message : summary),
    () => "The entries could not be counted. Reload the page to try again.",
  );
}

/** Suggestions come from the reader's own facets and the catalogue, so they show nothing of other sites. */
export async function knownValues(counting?: Counting): Promise<Known[]> {
  const summary = await counting;
  const facets = typeof summary === "object" ? summary.facets : [];
  return [
    ...facets.flatMap(({ field, values }) =>
      values.map(({ value, label }) => ({
        field,
        value,
        label: label === value ? valueWord(field, value) : label,
      })),
    ),
    ...Object.entries(OUTCOME_WORDS).map(([value, label]): Known => ({ field: "outcome", value, label })),
    ...CATEGORIES.map((value): Known => ({ field: "category", value, label: value })),
    ...EVENT_NAMES.map((value): Known => ({ field: "event", value, label: catalogue[value].label })),
  ];
}

export async function Overview({ counting, view }: { counting: Counting; view: View }) {
  const summary = await counting;
  if (typeof summary === "string") return <p className="text-muted">{summary}</p>;
  const { total, capped, histogram } = summary;
  const count = total.toLocaleString("en-US");
  const title = capped
    ? `${count}+ entries · the chart shows the newest ${count}`
    : countOf(total, "entry", "entries");
  return <HistogramChart {...{ histogram, view, title }} />;
}

export async function Facets({ counting, view }: { counting: Counting; view: View }) {
  const summary = await counting;
  return typeof summary === "string" ? null : <FacetList facets={summary.facets} view={view} />;
}
