import { EASTERN, isoInZone } from "@/lib/platform/time";
import { findEvent } from "./catalogue";
import type { Entry } from "./entry";
import { explainReason } from "./reasons";
import type { StoredEntry } from "./stored-entry";
import { sourceName } from "./source-name";

export function sentenceFor(stored: StoredEntry): string {
  const name =
    stored.actorName ??
    stored.username ??
    (stored.source === "direct" && stored.route === null ? "Direct" : "Someone");
  const marks = [stored.staff && "staff", stored.token && `token ${stored.token.name}`].filter(Boolean);
  const actor = marks.length > 0 ? `${name} (${marks.join(", ")})` : name;
  const event = findEvent(stored.event);
  if (!event)
    return `${actor}: ${stored.event}${stored.source === "direct" ? "" : ` (${sourceName(stored.source)})`}`;

  const reason = stored.reason === null ? "" : explainReason(stored.reason);
  if (event.attempt && (stored.outcome === "denied" || stored.outcome === "failure")) {
    const ending = stored.outcome === "denied" ? "and was refused" : "but it failed";
    return `${actor} tried to ${event.attempt}, ${ending}${reason && `: ${reason}`}`;
  }
  return event.sentence({
    actor,
    site: stored.siteName ?? "a site",
    target: stored.targetLabel ?? "",
    source: stored.source,
    outcome: stored.outcome,
    reason,
    parameters: stored.parameters,
    details: stored.details ?? {},
    changes: stored.changes ?? [],
  });
}

/** Adds the derived text. It is not stored, so that wording can improve while the facts stay as they were. */
export function present(stored: StoredEntry): Entry {
  const { targetType: type, targetId: id, targetLabel: label } = stored;
  return {
    id: stored.id,
    timestamp: stored.timestamp.toISOString(),
    timestampEastern: isoInZone(stored.timestamp, EASTERN),
    recordedAt: stored.recordedAt.toISOString(),
    source: stored.source,
    category: findEvent(stored.event)?.category ?? "Other",
    event: stored.event,
    outcome: stored.outcome,
    reason: stored.reason,
    message: sentenceFor(stored),
    userId: stored.userId,
    username: stored.username,
    actorName: stored.actorName,
    staff: stored.staff,
    siteId: stored.siteId,
    siteName: stored.siteName,
    route: stored.route,
    parameters: stored.parameters,
    target: type === null || id === null ? null : { type, id, label: label ?? id },
    // jsonb sorts keys by length, which would put "after" before "before".
    changes: stored.changes?.map(({ field, before, after }) => ({ field, before, after })) ?? null,
    details: stored.details,
    patientFields: stored.patientFields.length > 0 ? stored.patientFields : null,
    token: stored.token,
    importId: stored.importId,
    ip: stored.ip,
    userAgent: stored.userAgent,
    requestId: stored.requestId,
  };
}
