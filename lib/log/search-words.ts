import { sentenceFor } from "./present";
import { storableText } from "./storable";
import type { StoredEntry } from "./stored-entry";

// Words are split and folded here, not in PostgreSQL, so that search needs no extension, dictionary or locale.

const MAX_WORD_LENGTH = 64;
const MAX_TAG_LENGTH = 300;
// Within PostgreSQL's limits for a tsvector: 16,383 positions and 1 MB.
const MAX_POSITION = 16_000;
const MAX_VECTOR_LENGTH = 250_000;

/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ħ: "h",
  ı: "i",
  ς: "σ",
};
const ODD_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");

/** Numbers that nobody reads, and that a search for an order's number must not find. */
const UNREAD_FIELDS = new Set(["siteId", "userId", "fileId", "fileIds", "size", "view"]);

const PLAIN_ASCII = /^[ -~]*$/;

/** Without case or accents. */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(ODD_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

function lexeme(text: string, maxLength: number): string {
  return `'${storableText(text.slice(0, maxLength)).replace(/['\\]/g, "$&$&")}'`;
}

function wordsOf(text: string): string[] {
  const words = fold(text).match(PLAIN_ASCII.test(text) ? /[a-z0-9]+/g : /[\p{L}\p{N}]+/gu) ?? [];
  return words.map((word) => (word.length > MAX_WORD_LENGTH ? lexeme(word, MAX_WORD_LENGTH) : `'${word}'`));
}

/** `in` holds the audience: it only speeds up a site's searches, and no query can name it. */
export type TagKind = "user" | "site" | "target" | "source" | "outcome" | "in";

/** A whole value as a tsquery. No word starts with "@", so free text never finds a tag. */
export function tag(kind: TagKind, value: string | number): string {
  return lexeme(`@${kind}:${fold(String(value)).trim()}`, MAX_TAG_LENGTH);
}

/** A tsquery for these words in a row, the last of them perhaps unfinished. Null where the text has no words. */
export function phrase(text: string): string | null {
  const words = wordsOf(text);
  return words.length > 0 ? `(${words.join(" <-> ")}:*)` : null;
}

function collectTexts(value: unknown, texts: Set<string>): void {
  if (typeof value === "string" || typeof value === "number") texts.add(String(value));
  if (typeof value !== "object" || value === null) return;
  for (const [name, item] of Object.entries(value)) if (!UNREAD_FIELDS.has(name)) collectTexts(item, texts);
}

function tagsOf(entry: StoredEntry, audience: number[]): string[] {
  const { targetType, targetId } = entry;
  const tags = (kind: TagKind, ...values: (string | number | null)[]): string[] =>
    values.filter((value) => value !== null).map((value) => tag(kind, value));
  return [
    ...tags("user", entry.username, entry.actorName),
    ...tags("site", entry.siteId, entry.siteName),
    ...tags("target", targetType, targetId, entry.targetLabel, targetId && `${targetType ?? ""}:${targetId}`),
    // The commonest values are left out: walking the log in time order finds those at once.
    ...tags("source", entry.source === "direct" ? null : entry.source),
    ...tags("outcome", entry.outcome === "success" ? null : entry.outcome),
    ...tags("in", ...audience),
  ];
}

/** The text of the entry's tsvector. Patient fields are not among the facts that it is made from. */
export function searchVector(entry: StoredEntry, audience: number[]): string {
  const { actorName, username, siteName, targetLabel, targetId, event, parameters, details } = entry;
  const changed = entry.changes?.map(({ before, after }) => [before, after]);
  const names = [actorName, username, siteName, targetLabel, entry.importId === null ? null : targetId];
  const texts = new Set<string>();
  collectTexts([names, sentenceFor(entry), event, changed, parameters, details], texts);

  let vector = tagsOf(entry, audience).join(" ");
  let position = 0;
  for (const text of texts) {
    for (const word of wordsOf(text)) {
      if (++position > MAX_POSITION || vector.length > MAX_VECTOR_LENGTH) return vector;
      vector += ` ${word}:${position}`;
    }
    // A gap, so that a phrase never runs from one value into the next.
    position++;
  }
  return vector;
}
