import { v7 as uuidv7 } from "uuid";
import { findEvent } from "@/lib/log/catalogue";
import type { NewEntry } from "@/lib/log/insert-entries";

type Essentials = Pick<NewEntry, "timestamp" | "recordedAt" | "source" | "event" | "outcome">;

/** An entry for what another system reports. Unless the facts say otherwise, only staff see it. */
export function foreignEntry(facts: Essentials & Partial<NewEntry>): NewEntry {
  return {
    id: uuidv7(),
    reason: null,
    userId: null,
    username: null,
    actorName: null,
    staff: false,
    siteId: null,
    siteName: null,
    route: null,
    parameters: {},
    targetType: null,
    targetId: null,
    targetLabel: null,
    changes: null,
    details: null,
    ip: null,
    userAgent: null,
    requestId: null,
    token: null,
    importId: null,
    patientFields: [],
    patientKeyId: null,
    patientCiphertext: null,
    patientCommitment: null,
    audience: [],
    ...facts,
  };
}

/** An unknown event keeps its wording, but must not pass for one that Direct itself records. */
export function eventAsWritten(text: string): string {
  return findEvent(text) ? `“${text}”` : text;
}
