import type { EventName } from "@/lib/log/catalogue";
import type { Outcome } from "@/lib/log/entry";
import type { PatientFields } from "@/lib/log/patient-fields";
import type { Application } from "@/lib/platform/vocabulary";
import { eventAsWritten } from "../foreign-entry";
import { PATIENT_COLUMNS, type Values } from "./columns";
import { isHarmless, matchEvent, wordsOf } from "./match-event";

export interface ReadEvent {
  event: string;
  outcome: Outcome | null;
  details: { logEvent?: string; destination?: "local" | "AE" };
  /** The text itself where it may name a patient, and the fields found in it. */
  patient: PatientFields;
}

const LONGEST_PHRASE = 10;
const PLAIN_PHRASE = /^(?!.*\d{4})(?!.*\b(mrn|beam)\b)(?!.* - )[\p{L}\p{N} ./_&-]{1,80}$/iu;
const UNDONE = /\b(cancel|abort|undo|revo[kc]|reject|request)/i;
const MRN = /\b(?:mrn|medical record (?:number|no))\b[\s.:#=]*["']?((?:[a-z]{1,4}[ -]?)?\d[\w./-]*\w|\d)/i;
const BEAM = /\bbeam(?: name)?\b[\s:=]+(.+?)\)?$/i;

/** As in "Opened patient John Smith", where no column tells who the patient is. */
function readsLikeName(text: string): boolean {
  const couldBeName = (word = ""): boolean => /^\p{Lu}/u.test(word) && !isHarmless(wordsOf(word));
  const parts = text.split(/[ _]+/);
  return (
    /patient|plan|course/i.test(text) &&
    parts.some((part, at) => couldBeName(part) && couldBeName(parts[at + 1]))
  );
}

function namesPatient(text: string, values: Values): boolean {
  if (readsLikeName(text)) return true;
  const tokens = (value = ""): string[] => value.toLowerCase().match(/[\p{L}\p{N}]{2,}/gu) ?? [];
  const own = tokens(text).filter((token) => !isHarmless(wordsOf(token)));
  return (
    own.length > 0 &&
    PATIENT_COLUMNS.some((name) => tokens(values[name]).some((token) => own.includes(token)))
  );
}

/** The event that free text begins with, as in "View patient info (MRN: …)". */
function leadingEvent(text: string, words: string[]): EventName | undefined {
  if (UNDONE.test(text)) return undefined;
  for (let length = Math.min(words.length, LONGEST_PHRASE); length > 0; length--) {
    const event = matchEvent(words.slice(0, length));
    // Unread words after "log in" may well say that it failed.
    if (event === "login.succeeded" && !words.includes("success") && !words.includes("fail"))
      return undefined;
    if (event) return event;
  }
  return undefined;
}

function fieldsWithin(text: string): PatientFields {
  const [mrn, beam] = [MRN.exec(text)?.[1], BEAM.exec(text)?.[1]];
  return { action: text, ...(mrn && { medicalRecordNumber: mrn }), ...(beam && { beamName: beam }) };
}

function destinationIn(words: string[]): ReadEvent["details"]["destination"] {
  if (words.includes("ae") === words.includes("local")) return undefined;
  return words.includes("ae") ? "AE" : "local";
}

/**
 * decimal3D's Action is free text, so it stays in clear only if each of its words is known to be harmless.
 * The other applications write fixed phrases, which stay in clear unless they look like more than that.
 */
export function readEvent(text: string, application: Application, values: Values): ReadEvent {
  const words = wordsOf(text);
  const inClear =
    (isHarmless(words) && text.length <= 80) ||
    (application !== "decimal3d" && PLAIN_PHRASE.test(text) && !namesPatient(text, values));
  const matched = inClear ? matchEvent(words) : leadingEvent(text, words);
  const patient = inClear ? {} : fieldsWithin(text);
  if (!matched) {
    return { event: inClear ? eventAsWritten(text) : "desktop.other", outcome: null, details: {}, patient };
  }
  const failed = words.includes("fail");
  const event =
    failed && matched.startsWith("login.") && matched !== "login.signed_out" ? "login.failed" : matched;
  return {
    event,
    outcome: failed ? "failure" : event === "login.attempted" ? null : "success",
    details: {
      logEvent: inClear ? text : undefined,
      destination: event === "dicom.exported" ? destinationIn(words) : undefined,
    },
    patient,
  };
}
