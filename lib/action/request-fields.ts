import type { Fields } from "./authorise";
import { fieldProblem } from "./problem";

export type PathParameters = Record<string, string | string[] | undefined>;

/** Ids arrive as text. One that is no number stays text, for the schema to name. */
export function pathFields(parameters: PathParameters): Fields {
  return Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => [
      name,
      name.endsWith("Id") && typeof value === "string" && /^\d{1,10}$/.test(value) ? Number(value) : value,
    ]),
  );
}

/** An empty value, as a form sends it, is no value. A repeated name joins its values with commas. */
export function queryFields(query: URLSearchParams): Record<string, string> {
  const fields = new Map<string, string>();
  for (const [name, value] of query) {
    const earlier = fields.get(name);
    if (value !== "") fields.set(name, earlier === undefined ? value : `${earlier},${value}`);
  }
  return Object.fromEntries(fields);
}

/** A body may repeat a field of the path, but never contradict it. */
export function checkAgainstPath(fields: Fields, path: Fields): void {
  const contradicted = Object.keys(path).find((name) => name in fields && fields[name] !== path[name]);
  if (contradicted) throw fieldProblem(contradicted, "Differs from the value in the path");
}
