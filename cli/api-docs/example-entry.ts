import { z } from "zod";
import { loggedRoute, type Operation } from "@/lib/action/operation";
import { allowListed } from "@/lib/log/allow-list";
import { catalogue, type EventName } from "@/lib/log/catalogue";
import type { Change, Entry, Outcome, Target } from "@/lib/log/entry";
import { auth0Events } from "@/lib/log/events/auth0";
import { desktopEvents } from "@/lib/log/events/desktop";
import { present } from "@/lib/log/present";
import type { Reason } from "@/lib/log/reasons";
import { EXAMPLE_TIME, EXAMPLE_UUID, exampleOf } from "./examples";
import { jsonSchemaOf } from "./json-schema";

const COLLEAGUE = { type: "user", id: "3", label: "Sam Okafor" };
const COLLEAGUE_FIELDS = {
  userId: 3,
  username: "sokafor",
  email: "sam.okafor@example.com",
  firstName: "Sam",
  lastName: "Okafor",
};

/** What an event's schemas cannot tell: its usual target, change and outcome. The first match counts. */
const TARGETS: [RegExp, Target][] = [
  [/^order\.file/, { type: "order_file", id: "1", label: "beam-1.dec" }],
  [/^order\.(placed|status)/, { type: "order", id: "1", label: "order 1" }],
  [/^application\.|application_login/, { type: "application", id: "pd", label: "p.d" }],
  [/^token\.(created|revoked)/, { type: "token", id: "1", label: "Security feed" }],
  [/^site\./, { type: "site", id: "1", label: "Lakeside Oncology" }],
  [/^delivery\./, { type: "destination", id: "1", label: "Security team (siem.example.com)" }],
  [/^log\.import(ed|_voided)/, { type: "import", id: "1", label: "import 1" }],
  [/^log\.patient_revealed/, { type: "entry", id: EXAMPLE_UUID, label: `entry ${EXAMPLE_UUID}` }],
  [/^auth0\.logs_/, { type: "auth0-request", id: "1", label: "request 1" }],
  [/^preferences\.|^user\.invitation/, { type: "user", id: "2", label: "Dana Reyes" }],
  [/^(user|account)\.|unblocked/, COLLEAGUE],
];

const CHANGES: Partial<Record<EventName, Change>> = {
  "site.info_updated": { field: "address.city", before: "Sanford", after: "Madison" },
  "application.version_changed": { field: "clinical", before: "5.4.4", after: "5.4.5" },
  "application.licensed": { field: "licensed", before: false, after: true },
  "user.info_edited": { field: "title", before: null, after: "Medical physicist" },
  "user.permissions_edited": { field: "permissions", before: [], after: ["audit"] },
  "preferences.notifications_changed": { field: "orderEmails", before: false, after: true },
  "account.status_changed": { field: "disabled", before: true, after: false },
  "account.staff_changed": { field: "staff", before: false, after: true },
  "token.revoked": { field: "revoked", before: false, after: true },
};

const ENDINGS: Partial<Record<EventName, [Outcome | null, Reason?]>> = {
  "login.attempted": [null],
  "login.failed": ["failure", "wrong_password"],
  "login.blocked": ["denied"],
  "token.refused": ["denied", "token_revoked"],
  "integrity.check_failed": ["failure"],
  "access.denied": ["denied", "forbidden"],
  "access.rate_limited": ["denied", "rate_limited"],
};

/** The routes that name an event as theirs. */
export function routesOf(event: EventName, operations: Operation[]): string[] {
  return operations.filter((operation) => eventsOf(operation).includes(event)).map(loggedRoute);
}

export function eventsOf(operation: Operation): EventName[] {
  if (operation.kind === "query") return [];
  return operation.kind === "action" ? [operation.event] : operation.events;
}

function valuesOf(fields: Record<string, z.ZodType>, preferred: object): Record<string, unknown> {
  const values = exampleOf(jsonSchemaOf(z.object(fields))) as Record<string, unknown>;
  return { ...values, ...allowListed(fields, preferred) };
}

function sourceOf(event: EventName): string {
  if (event in desktopEvents) return "ert";
  return event in auth0Events ? "auth0" : "direct";
}

/** An invented entry, worded by the code that words real ones. */
export function exampleEntry(event: EventName, operations: Operation[]): Entry {
  const { parameters, details } = catalogue[event];
  const target = TARGETS.find(([pattern]) => pattern.test(event))?.[1];
  const [outcome, reason] = ENDINGS[event] ?? ["success"];
  const change = CHANGES[event];
  const atSite = "siteId" in parameters || "site" in parameters;
  const preferred = {
    ...(target === COLLEAGUE && COLLEAGUE_FIELDS),
    // An import is of a desktop application's file.
    ...(/^log\.(import|events)/.test(event)
      ? { source: "pd", name: "user-log.csv" }
      : { name: target?.label }),
  };
  return present({
    id: EXAMPLE_UUID,
    timestamp: new Date(EXAMPLE_TIME),
    recordedAt: new Date(EXAMPLE_TIME),
    source: sourceOf(event),
    event,
    outcome,
    reason: reason ?? null,
    userId: 2,
    username: "dreyes",
    actorName: "Dana Reyes",
    staff: false,
    siteId: atSite ? 1 : null,
    siteName: atSite ? "Lakeside Oncology" : null,
    route: routesOf(event, operations)[0] ?? null,
    parameters: valuesOf(parameters, preferred),
    targetType: target?.type ?? null,
    targetId: target?.id ?? null,
    targetLabel: target?.label ?? null,
    changes: change ? [change] : null,
    details: details ? valuesOf(details, preferred) : null,
    ip: "192.0.2.7",
    userAgent: "curl/8.14.1",
    requestId: "7c1e4f1d-2b7a-4a55-9c8e-019b41456f30",
    token: null,
    importId: null,
    patientFields: [],
    patientCommitment: null,
  });
}
