import { href, type QueryValues } from "@/components/ui/href";
import { chosenValues } from "@/lib/review/query/edit";

type Query = Record<string, string | undefined>;

/** One state of a log page. All of it is in the URL. */
export interface View {
  path: string;
  query: Query;
  scope: { site?: number; mine?: "true" };
  timeZone: string;
}

/** The view with some of its query changed, from its first page. */
export function viewHref({ path, query }: View, changes: QueryValues = {}): string {
  return href(path, { ...query, cursor: null, entry: null, ...changes });
}

/** The same log and zone, with only these filters. */
export function freshHref({ path, query }: View, filters: QueryValues = {}): string {
  return href(path, { timeZone: query.timeZone, ...filters });
}

export function rangeHref(view: View, from: string | null, to: string | null): string {
  return viewHref(view, { range: null, from, to });
}

/** The filters that the reader chose, in the API's terms. */
export function chosenFilters({ query }: View): Query {
  const { cursor, limit, entry, live, reads, ...filters } = query;
  return filters;
}

/** Each look at the log is an entry too. Pages leave those out, and say so, unless they are asked for. */
export function hidesReads({ query: { reads, event, q, id } }: View): boolean {
  const named = [event, ...chosenValues(q, "event"), ...chosenValues(q, "category")].join();
  return !reads && !id && !/log\.(searched|\*)|log.?review/i.test(named);
}

/** Exactly what is on screen, as the API takes it. */
export function apiFilters(view: View): Query {
  const filters = chosenFilters(view);
  const q = hidesReads(view) ? `${filters.q ?? ""} -event:log.searched`.trim() : filters.q;
  return { ...filters, ...(q && { q }), ...view.scope, site: view.scope.site?.toString() ?? filters.site };
}

export function hasFixedEnd({ query }: View): boolean {
  return Boolean(query.to ?? query.cursor) || query.range === "yesterday";
}
