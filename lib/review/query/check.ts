import { z } from "zod";
import { type Parsed, parseQuery, type Term } from "./syntax";
import { CATEGORIES, categoryNamed, outcomeNamed } from "./values";

export const MAX_QUERY_LENGTH = 2000;
const MAX_TERMS = 30;

// zod takes a prefix such as "/6.4", which PostgreSQL does not.
const address = z
  .union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()])
  .refine((text) => /^[\da-f:.]+(\/\d{1,3})?$/i.test(text));

function faultOf({ field, values }: Term): string | undefined {
  if (field === "outcome" && values.some((value) => outcomeNamed(value) === undefined))
    return "An outcome is success, failure, denied or attempt";
  if (field === "category" && !values.every(categoryNamed))
    return `A category is one of: ${CATEGORIES.join(", ")}`;
  if (field === "ip" && !values.every((value) => address.safeParse(value).success))
    return "Use an address such as 192.0.2.7, or a network such as 192.0.2.0/24";
  return undefined;
}

/** Parses a query, and checks the values that have a fixed form. */
export function checkQuery(text: string): Parsed {
  const parsed = parseQuery(text);
  if (parsed.mistake) return parsed;
  for (const [index, term] of parsed.terms.entries()) {
    const message = index < MAX_TERMS ? faultOf(term) : `Use at most ${MAX_TERMS} words and filters`;
    if (message) return { mistake: { message, start: term.start, end: term.end } };
  }
  return parsed;
}
