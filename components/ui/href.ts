export type QueryValues = Record<string, string | number | null | undefined>;

/** A path with the values that are set as its query. */
export function href(path: string, values: QueryValues): string {
  const set = Object.entries(values).filter(
    ([, value]) => value !== undefined && value !== null && value !== "",
  );
  const query = new URLSearchParams(set.map(([name, value]) => [name, String(value)])).toString();
  return query ? `${path}?${query}` : path;
}
