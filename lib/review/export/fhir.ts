import type { Entry } from "@/lib/log/entry";
import { dicomCodes } from "./dicom-codes";

const SYSTEM = "urn:decimal-direct";
const OUTCOME_CODES = { success: "0", failure: "4", denied: "4" };
const IP_ADDRESS = "2";

/** FHIR has no empty strings, no control characters and only plain spaces. */
function text(value: string | null | undefined): string | undefined {
  return value?.replace(/[\s\p{Cc}]+/gu, " ").trim() || undefined;
}

function details(facts: Record<string, unknown>): object[] {
  return Object.entries(facts).flatMap(([type, value]) => {
    const valueString =
      value === null ? undefined : text(typeof value === "string" ? value : JSON.stringify(value));
    return valueString ? { type, valueString } : [];
  });
}

function identified(kind: string, id: string | number | null): object | undefined {
  const value = text(id?.toString());
  return value ? { identifier: { system: `${SYSTEM}:${encodeURIComponent(kind)}`, value } } : undefined;
}

/** An entry as an HL7 FHIR R4 AuditEvent. */
export function auditEvent(entry: Entry): object {
  const { action, type, subtypes } = dicomCodes(entry);
  const { target, route, parameters, changes, requestId, userAgent, siteId, token } = entry;
  return {
    resourceType: "AuditEvent",
    id: entry.id,
    type,
    subtype: [...subtypes, { system: `${SYSTEM}:event`, code: text(entry.event) }],
    action,
    period: { start: entry.timestamp, end: entry.timestamp },
    recorded: entry.recordedAt,
    outcome: entry.outcome ? OUTCOME_CODES[entry.outcome] : undefined,
    outcomeDesc: entry.outcome ? text([entry.outcome, entry.reason].filter(Boolean).join(": ")) : undefined,
    agent: [
      {
        who: identified("user", entry.userId),
        altId: text(entry.username),
        name: text(entry.actorName),
        requestor: true,
        network: entry.ip ? { address: entry.ip, type: IP_ADDRESS } : undefined,
      },
    ],
    source: {
      site: text(entry.siteName),
      observer: { ...identified("source", entry.source), display: "decimal Direct" },
    },
    entity: [
      {
        what: target ? identified(target.type, target.id) : undefined,
        name: text(target?.label),
        description: text(entry.message),
        detail: details({
          route,
          parameters,
          changes,
          details: entry.details,
          siteId,
          token,
          requestId,
          userAgent,
        }),
      },
    ],
  };
}
