// The search language as text. Safe to import in the browser.

export const QUALIFIERS = [
  "user",
  "event",
  "category",
  "source",
  "outcome",
  "site",
  "ip",
  "route",
  "target",
  "request",
] as const;
export type Qualifier = (typeof QUALIFIERS)[number];

/** An entry matches a term if it matches any of its values, and a query if it matches every term. */
export interface Term {
  field: Qualifier | "text";
  values: string[];
  negated: boolean;
}

/** A term, and where it stands in the query. */
export interface PlacedTerm extends Term {
  start: number;
  end: number;
}

export interface Mistake {
  message: string;
  start: number;
  end: number;
}

export type Parsed = { terms: PlacedTerm[]; mistake?: undefined } | { mistake: Mistake };

const HEAD = /(-(?=\S))?(?:([a-z]+):)?/iy;
const QUOTED = /["“”]((?:[^"“”\\]|\\[^])*)["“”]/y;
const BARE = /[^\s,"“”]+/y;
const SPACE = /\s*/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function unknownQualifier(name: string): string {
  const near = QUALIFIERS.find((known) => known.slice(0, 2) === name.slice(0, 2));
  return near
    ? `There is no filter "${name}:". Did you mean "${near}:"? To search for the text itself, put it in quotes`
    : `There is no filter "${name}:". Use ${QUALIFIERS.join(", ")}, or put the text in quotes`;
}

function readTerm(text: string, start: number): PlacedTerm | Mistake {
  const [head = "", minus, written] = matchAt(HEAD, text, start) ?? [];
  const name = written?.toLowerCase();
  const field = name === undefined ? "text" : QUALIFIERS.find((known) => known === name);
  let end = start + head.length;
  if (!field) return { message: unknownQualifier(name ?? ""), start, end };

  const values: string[] = [];
  for (;;) {
    const quoted = matchAt(QUOTED, text, end);
    const found = quoted ?? matchAt(BARE, text, end);
    if (!found && /["“”]/.test(text.charAt(end)))
      return { message: "This quote is never closed", start: end, end: text.length };
    const value = quoted ? quoted[1]?.replace(/\\(["“”\\])/g, "$1") : found?.[0];
    end += found?.[0].length ?? 0;
    if (value) values.push(value);
    if (text[end] !== ",") break;
    end++;
  }
  if (values.length > 0) return { field, values, negated: minus !== undefined, start, end };
  const message =
    field === "text" ? "There is nothing to search for here" : `Put a value right after "${field}:"`;
  return { message, start, end };
}

/** Never throws. */
export function parseQuery(text: string): Parsed {
  const terms: PlacedTerm[] = [];
  for (let index = 0; ;) {
    index += matchAt(SPACE, text, index)?.[0].length ?? 0;
    if (index >= text.length) return { terms };
    const term = readTerm(text, index);
    if ("message" in term) return { mistake: term };
    terms.push(term);
    index = term.end;
  }
}

export function printValue(value: string, field: Term["field"]): string {
  const misread = /[\s,"“”]/.test(value) || (field === "text" && /^(-|[a-z]+:)/i.test(value));
  return misread ? `"${value.replace(/["“”\\]/g, "\\$&")}"` : value;
}

export function printQuery(terms: Term[]): string {
  return terms
    .map(({ field, values, negated }) => {
      const head = `${negated ? "-" : ""}${field === "text" ? "" : `${field}:`}`;
      return head + values.map((value) => printValue(value, field)).join(",");
    })
    .join(" ");
}
