import { printValue, QUALIFIERS } from "@/lib/review/query/syntax";
import { FIELD_WORDS } from "./words";

/** A value that a qualifier can take. */
export interface Known {
  field: (typeof QUALIFIERS)[number];
  value: string;
  label: string;
}

export interface Suggestion {
  /** The whole query once it is taken. */
  query: string;
  code: string;
  label: string;
  /** False for a qualifier that still needs its value. */
  complete: boolean;
}

const MAX_SUGGESTIONS = 10;

/** Ways to finish the last term of a query. */
export function suggest(query: string, known: Known[]): Suggestion[] {
  if (query.split('"').length % 2 === 0) return [];
  const [, head = "", typed = ""] = /(?:^|\s)-?([a-z]+:(?:\S*,)?)?([^\s,"]*)$/i.exec(query) ?? [];
  if (query.endsWith('"') || (query.endsWith(",") && !head)) return [];
  const before = query.slice(0, query.length - typed.length);
  const [lower, field] = [typed.toLowerCase(), head.split(":")[0]?.toLowerCase()];

  const qualifiers = QUALIFIERS.filter((name) => !field && name.startsWith(lower)).map((name) => ({
    query: `${before}${name}:`,
    code: `${name}:`,
    label: FIELD_WORDS[name].hint,
    complete: false,
  }));
  const values = known
    .filter((item) => (field ? item.field === field : typed.length > 1))
    .filter(({ value, label }) => `${value} ${label}`.toLowerCase().includes(lower))
    .map((item) => {
      const value = printValue(item.value, item.field);
      const code = `${item.field}:${value}`;
      return { query: before + (field ? value : code), code, label: item.label, complete: true };
    });
  return [...new Map([...qualifiers, ...values].map((item) => [item.code, item])).values()].slice(
    0,
    MAX_SUGGESTIONS,
  );
}
