import { defineEvent, type Facts } from "../define-event";
import { flag, id, text } from "./fields";

const category = "Log Review";

/** `q` holds a query's qualifiers only. Its free text is a patient field of the same name. */
const filters = {
  site: id,
  mine: flag,
  user: id,
  event: text,
  source: text,
  q: text,
  id: text,
  import: id,
  voided: flag,
  range: text,
  from: text,
  to: text,
  timeZone: text,
};

function logName({ site, parameters }: Pick<Facts, "site" | "parameters">): string {
  if (parameters.site !== undefined) return `the log of ${site}`;
  return parameters.mine ? "their own activity" : "the log";
}

const FORMAT_NAMES: Record<string, string> = {
  csv: "CSV",
  jsonl: "JSON Lines",
  fhir: "FHIR",
  bundle: "a signed bundle",
};

export const reviewEvents = {
  "log.searched": defineEvent({
    category,
    label: "Log Viewed",
    parameters: { ...filters, date: text },
    details: { view: text },
    sentence: ({ actor, site, parameters }) =>
      parameters.date
        ? `${actor} looked at ${site} as of ${parameters.date}`
        : `${actor} viewed ${logName({ site, parameters })}`,
  }),
  "log.exported": defineEvent({
    category,
    label: "Log Exported",
    parameters: { ...filters, format: text, fromSequence: id, toSequence: id, since: id },
    attempt: "export the log",
    sentence: ({ actor, site, parameters }) =>
      `${actor} exported ${logName({ site, parameters })} as ${FORMAT_NAMES[parameters.format ?? ""] ?? "a file"}`,
  }),
  "log.search_saved": defineEvent({
    category,
    label: "Search Saved",
    parameters: { site: id },
    attempt: "save a search",
    sentence: ({ actor }) => `${actor} saved a search of the log`,
  }),
  "log.search_deleted": defineEvent({
    category,
    label: "Saved Search Deleted",
    parameters: { search: text },
    attempt: "delete a saved search",
    sentence: ({ actor }) => `${actor} deleted a saved search`,
  }),
};

export const reviewReasons = {
  search_too_slow: "the search took too long",
  too_many_searches: "too many searches are saved",
} as const;
