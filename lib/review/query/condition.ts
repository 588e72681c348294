import { catalogue, EVENT_NAMES } from "@/lib/log/catalogue";
import { id } from "@/lib/action/fields";
import { phrase, tag, type TagKind } from "@/lib/log/search-words";
import { Prisma } from "@/lib/platform/database";
import type { Term } from "./syntax";
import { categoryNamed, eventsNamed, OTHER, outcomeNamed } from "./values";

const { sql, join } = Prisma;

/** Part of a filter as SQL over a row `e`. */
export interface Condition {
  sql: Prisma.Sql;
  /** It names only columns that `site_log_entry` has too. */
  listed?: boolean;
  /** Something that every match satisfies, and that an index can look up. */
  lookup?: Prisma.Sql;
}

export const allOf = (parts: Prisma.Sql[]): Prisma.Sql =>
  parts.length > 0 ? sql`(${join(parts, " AND ")})` : sql`true`;
export const anyOf = (parts: Prisma.Sql[]): Prisma.Sql =>
  parts.length > 0 ? sql`(${join(parts, " OR ")})` : sql`false`;

export const indexed = (condition: Prisma.Sql): Condition => ({ sql: condition, lookup: condition });

function found(queries: string[]): Prisma.Sql {
  return queries.length > 0 ? sql`e.search @@ ${queries.join(" | ")}::tsquery` : sql`false`;
}

export function tagged(kind: TagKind, values: (string | number)[]): Prisma.Sql {
  return found(values.map((value) => tag(kind, value)));
}

export function eventIn(events: string[]): Condition {
  return { sql: events.length > 0 ? sql`e.event IN (${join(events)})` : sql`false`, listed: true };
}

export function sourceIn(sources: string[]): Condition {
  const lookup = sources.includes("direct") ? undefined : tagged("source", sources);
  return { sql: sql`e.source IN (${join(sources)})`, listed: true, lookup };
}

function categoryIn(words: string[]): Condition {
  const categories = words.map(categoryNamed);
  const known = eventIn(EVENT_NAMES.filter((name) => categories.includes(catalogue[name].category)));
  if (!categories.includes(OTHER)) return known;
  return { sql: anyOf([known.sql, sql`NOT ${eventIn(EVENT_NAMES).sql}`]), listed: true };
}

function outcomeIn(words: string[]): Condition {
  const outcomes = words.map(outcomeNamed);
  const rare = outcomes.filter((outcome) => outcome === "failure" || outcome === "denied");
  return {
    sql: anyOf(outcomes.map((outcome) => (outcome ? sql`e.outcome = ${outcome}` : sql`e.outcome IS NULL`))),
    listed: true,
    lookup: rare.length === outcomes.length ? tagged("outcome", rare) : undefined,
  };
}

function userIn(values: string[]): Condition {
  const ids = values.filter((value) => /^\d+$/.test(value) && id.safeParse(Number(value)).success);
  return indexed(anyOf([tagged("user", values), ...ids.map((value) => sql`e.user_id = ${Number(value)}`)]));
}

function matching({ field, values }: Term): Condition {
  switch (field) {
    case "text":
      return indexed(found(values.map(phrase).filter((query) => query !== null)));
    case "user":
      return userIn(values);
    case "site":
    case "target":
      return indexed(tagged(field, values));
    case "event":
      return eventIn(values.flatMap(eventsNamed));
    case "category":
      return categoryIn(values);
    case "source":
      return sourceIn(values.map((value) => value.toLowerCase()));
    case "outcome":
      return outcomeIn(values);
    case "ip":
      return indexed(anyOf(values.map((value) => sql`e.ip <<= ${value}::inet`)));
    case "request":
      return indexed(sql`e.request_id IN (${join(values)})`);
    case "route":
      return {
        sql: anyOf(
          values.map((value) => sql`strpos(lower(e.route COLLATE "C"), ${value.toLowerCase()}) > 0`),
        ),
      };
  }
}

export function termCondition(term: Term): Condition {
  const condition = matching(term);
  // Not NOT: excluding an address must keep the entries that have none.
  return term.negated ? { sql: sql`(${condition.sql}) IS NOT TRUE`, listed: condition.listed } : condition;
}
