import { siteWithin } from "@/lib/action/authorise";
import type { Caller } from "@/lib/auth/caller";
import type { Scope } from "@/lib/log/draft";
import type { PatientFields } from "@/lib/log/patient-fields";
import type { Tx } from "@/lib/platform/database";
import { checkQuery } from "./query/check";
import { printQuery } from "./query/syntax";
import type { LogPart } from "./reader-scope";

type Fields = Record<string, unknown>;

const NUMBERS = ["site", "user", "import", "fromSequence", "toSequence", "since"];
const FLAGS = ["mine", "voided"];

function printed(query: unknown, freeText: boolean): string | undefined {
  const parsed = checkQuery(typeof query === "string" ? query : "");
  // A query with a mistake cannot be split, so none of it is kept.
  if (parsed.mistake) return undefined;
  return printQuery(parsed.terms.filter(({ field }) => (field === "text") === freeText)) || undefined;
}

function loggedValue(name: string, value: unknown): unknown {
  if (name === "q") return printed(value, false);
  if (Array.isArray(value))
    return value.every((item) => typeof item === "string") ? value.join(",") : undefined;
  if (typeof value !== "string") return value;
  if (NUMBERS.includes(name)) return Number(value);
  return FLAGS.includes(name) ? /^(true|1|yes|on|y|enabled)$/i.test(value) : value;
}

/** Filters, as sent or as parsed, in the form that an entry's parameters keep: without free text. */
export function loggedFilters(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, loggedValue(name, value)]));
}

/** People type an MRN into the search box, so free text is a patient field. */
export function freeTextOf({ q }: { q?: string }): PatientFields | undefined {
  const text = printed(q, true);
  return text === undefined ? undefined : { q: text };
}

/**
 * Whose logs show a read. `main` gets the filters. Where several sites were read at once, `others` learn only that
 * it happened, because the filters may name another site's people.
 */
export async function scopesOfRead(
  tx: Tx,
  caller: Caller,
  parts: LogPart[],
): Promise<{ main: Scope; others: Scope[] }> {
  const sites: Scope[] = [];
  for (const part of parts) {
    const site = part.kind === "site" && (await siteWithin(caller, part.siteId, tx));
    if (site) sites.push({ site });
  }
  const [only] = sites;
  // The caller's own activity may be at a further site, where they are no auditor.
  const justOne = parts.length === 1 || caller.sites.length === 1;
  return only && justOne ? { main: only, others: [] } : { main: "staff", others: sites };
}

export function siteIdOf(scope: Scope): number | undefined {
  return scope !== "staff" && "site" in scope ? scope.site.id : undefined;
}
