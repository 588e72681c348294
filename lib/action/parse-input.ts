import type { z } from "zod";
import { type FieldError, Problem } from "./problem";

const MAX_ERRORS = 20;

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  int: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

/** Plain words for forms and programs alike. No message repeats a value, which could be a secret. */
function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined
        ? "Required"
        : `Must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `Must be one of: ${issue.values.join(", ")}`;
    case "too_small":
      if (issue.origin === "string")
        return issue.minimum === 1 ? "Required" : `Use at least ${issue.minimum} characters`;
      return issue.origin === "array"
        ? `Give at least ${issue.minimum}`
        : `Must be at least ${issue.minimum}`;
    case "too_big":
      if (issue.origin === "string") return `Use at most ${issue.maximum} characters`;
      return issue.origin === "array" ? `Give at most ${issue.maximum}` : `Must be at most ${issue.maximum}`;
    default:
      return undefined;
  }
}

function fieldErrors(issue: z.core.$ZodIssue): FieldError[] {
  const named = (...path: PropertyKey[]): string => path.map(String).join(".").slice(0, 100);
  if (issue.code !== "unrecognized_keys") return [{ field: named(...issue.path), message: issue.message }];
  return issue.keys.map((key) => ({
    field: named(...issue.path, key),
    message: "This route has no such field",
  }));
}

/** Throws a 422 that names each bad field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, raw: unknown): z.output<Schema> {
  const parsed = schema.safeParse(raw, { error: plainMessage });
  if (parsed.success) return parsed.data;
  const errors = parsed.error.issues.flatMap(fieldErrors).slice(0, MAX_ERRORS);
  const detail = errors.map(({ field, message }) => `${field}: ${message}`).join("; ");
  throw new Problem(422, "invalid", detail, { errors });
}
