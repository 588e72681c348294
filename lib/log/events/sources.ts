import { z } from "zod";
import { countOf } from "@/lib/platform/format";
import { defineEvent } from "../define-event";
import { sourceName } from "../source-name";
import { auth0Events } from "./auth0";
import { desktopEvents } from "./desktop";
import { flag, id, text, textOrNull, texts } from "./fields";
import { releaseEvents } from "./releases";

const category = "Log Imports";
const file = {
  siteId: id,
  source: text,
  timeZone: text,
  dateOrder: text,
  name: text,
  size: id,
  sha256: text,
};
const counts = { source: text, timeZone: text, imported: id, duplicates: id, rejectedCount: id };

const entries = (count = 0): string => countOf(count, "entry", "entries");

function leftOut({ duplicates = 0, rejectedCount = 0 }): string {
  const parts = [
    duplicates > 0 && `${duplicates} already there`,
    rejectedCount > 0 && `${rejectedCount} rejected`,
  ];
  return parts.some(Boolean) ? ` (${parts.filter(Boolean).join(", ")})` : "";
}

export const sourceEvents = {
  "log.imported": defineEvent({
    category,
    label: "Log Imported",
    parameters: file,
    details: counts,
    attempt: "import a log",
    sentence: ({ actor, details }) =>
      `${actor} imported ${entries(details.imported)} from ${sourceName(details.source)}${leftOut(details)}`,
  }),
  "log.import_previewed": defineEvent({
    category,
    label: "Import Previewed",
    parameters: file,
    details: { source: text },
    attempt: "preview an import",
    sentence: ({ actor, details }) => `${actor} previewed a log from ${sourceName(details.source)}`,
  }),
  "log.events_posted": defineEvent({
    category,
    label: "Application Events Posted",
    parameters: { siteId: id, application: text },
    details: counts,
    attempt: "post an application's events",
    sentence: ({ actor, details }) =>
      `${actor} sent ${entries(details.imported)} from ${sourceName(details.source)}${leftOut(details)}`,
  }),
  "log.import_voided": defineEvent({
    category,
    label: "Import Voided",
    parameters: { siteId: id, importId: id, reason: textOrNull },
    details: { source: text, imported: id, sha256: text },
    attempt: "void an import",
    sentence: ({ actor, target, details, parameters: { reason } }) =>
      `${actor} voided ${target} (${entries(details.imported)} from ${sourceName(details.source)})${reason ? `: ${reason}` : ""}`,
  }),
  "log.import_settings_changed": defineEvent({
    category,
    label: "Import Settings Changed",
    parameters: { siteId: id, discardPatientFields: flag },
    attempt: "change how logs are imported",
    sentence: ({ actor, parameters }) =>
      `${actor} chose to ${parameters.discardPatientFields ? "discard" : "keep"} patient fields at import`,
  }),
  "log.patient_revealed": defineEvent({
    category: "Patients",
    label: "Patient Fields Revealed",
    parameters: { siteId: id, entryId: z.guid() },
    details: { fields: texts },
    attempt: "reveal patient fields",
    sentence: ({ actor, target }) => `${actor} revealed the patient fields of ${target}`,
  }),
  "log.patient_searched": defineEvent({
    category: "Patients",
    label: "MRN Searched",
    parameters: { siteId: id },
    details: { found: id },
    attempt: "search for an MRN",
    sentence: ({ actor, details }) => `${actor} searched for an MRN and was shown ${entries(details.found)}`,
  }),
  ...desktopEvents,
  ...auth0Events,
  ...releaseEvents,
};

export const sourceReasons = {
  address_blocked: "the address is blocked for every account",
  too_many_sign_ins: "too many sign-ins in a short time",
  import_voided: "the import is void",
  already_decided: "the request was already decided",
} as const;
