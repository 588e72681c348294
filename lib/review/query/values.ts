import { catalogue, EVENT_NAMES } from "@/lib/log/catalogue";
import type { Outcome } from "@/lib/log/entry";

// What the values of qualifiers mean.

/** The words that pages show count too. */
const OUTCOME_WORDS = new Map<string, Outcome | null>([
  ["success", "success"],
  ["failure", "failure"],
  ["failed", "failure"],
  ["denied", "denied"],
  ["refused", "denied"],
  ["attempt", null],
]);

/** Undefined for a word that is no outcome. */
export function outcomeNamed(word: string): Outcome | null | undefined {
  return OUTCOME_WORDS.get(word.toLowerCase());
}

/** The category of every event that is not in the catalogue. */
export const OTHER = "Other";

export const CATEGORIES = [...new Set(EVENT_NAMES.map((name) => catalogue[name].category)), OTHER];

const squeezed = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");

export function categoryNamed(word: string): string | undefined {
  return CATEGORIES.find((category) => squeezed(category) === squeezed(word));
}

/** `login.*` stands for every known event that starts so. Another source's name is taken as written. */
export function eventsNamed(word: string): string[] {
  const lower = word.toLowerCase();
  const known = EVENT_NAMES.filter((name) =>
    lower.endsWith(".*") ? name.startsWith(lower.slice(0, -1)) : name === lower,
  );
  return [...new Set([word, ...known])];
}
