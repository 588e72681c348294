import type { z } from "zod";

/** Keeps the listed fields that have their listed type, and nothing else at any depth. */
export function allowListed(fields: Record<string, z.ZodType>, values: object): Record<string, unknown> {
  const kept: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(values)) {
    const parsed = Object.hasOwn(fields, name) ? fields[name]?.safeParse(value) : undefined;
    if (parsed?.success && parsed.data !== undefined) kept[name] = parsed.data;
  }
  return kept;
}
