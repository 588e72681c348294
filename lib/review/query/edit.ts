import { parseQuery, printQuery, type Qualifier, type Term } from "./syntax";

// What clicks do to a query. Safe to import in the browser.

/** None for a query with a mistake. */
export function termsOf(query = ""): Term[] {
  const parsed = parseQuery(query);
  return parsed.mistake ? [] : parsed.terms;
}

const chooses = (term: Term, field: Qualifier): boolean => term.field === field && !term.negated;

export function chosenValues(query: string | undefined, field: Qualifier): string[] {
  return termsOf(query).flatMap((term) => (chooses(term, field) ? term.values : []));
}

/** The query with exactly these values chosen for a qualifier. */
export function choose(query: string | undefined, field: Qualifier, values: string[]): string {
  const others = termsOf(query).filter((term) => !chooses(term, field));
  return printQuery(values.length > 0 ? [...others, { field, values, negated: false }] : others);
}

export function toggle(query: string | undefined, field: Qualifier, value: string): string {
  const chosen = chosenValues(query, field);
  const others = chosen.filter((other) => other !== value);
  return choose(query, field, others.length < chosen.length ? others : [...chosen, value]);
}
