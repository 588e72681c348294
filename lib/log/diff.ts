import { isDeepStrictEqual } from "node:util";
import type { Change } from "./entry";

/** Chosen fields of a record at one moment. Null is a record that does not exist. */
export type Snapshot = object | null;

function flatten(snapshot: Snapshot, prefix = ""): [string, unknown][] {
  return Object.entries(snapshot ?? {}).flatMap(([name, value]: [string, unknown]): [string, unknown][] =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? flatten(value, `${prefix}${name}.`)
      : [[prefix + name, value]],
  );
}

/** The fields that differ, with nested ones named by path. A list counts as one value. */
export function diff(before: Snapshot, after: Snapshot): Change[] {
  const was = new Map(flatten(before));
  const is = new Map(flatten(after));
  return [...new Set([...was.keys(), ...is.keys()])]
    .map((field) => ({ field, before: was.get(field) ?? null, after: is.get(field) ?? null }))
    .filter((change) => !isDeepStrictEqual(change.before, change.after));
}
