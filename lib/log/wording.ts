import { listOf } from "@/lib/platform/format";
import { APPLICATION_NAMES, type Application } from "@/lib/platform/vocabulary";
import type { Change } from "./entry";

/** What stands in a change for a value that the log must not hold. */
export const HIDDEN = "[hidden]";

const FIELD_NAMES: Record<string, string> = {
  "address.line1": "street address",
  "address.line2": "second address line",
  "address.region": "state or region",
  orderEmails: "order e-mails",
  shipmentEmails: "shipment e-mails",
  clinical: "clinical version",
  sandbox: "sandbox version",
  email: "e-mail address",
};

/** `address.postalCode` reads "postal code". */
export function fieldName(field: string): string {
  const named = Object.hasOwn(FIELD_NAMES, field) ? FIELD_NAMES[field] : undefined;
  return named ?? field.replace(/^.*\./, "").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function valueText(value: unknown): string {
  if (value === null || value === undefined || value === "") return "none";
  if (typeof value === "boolean") return value ? "on" : "off";
  if (Array.isArray(value)) return value.length === 0 ? "none" : value.map(valueText).join(", ");
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** "changed the city of Lakeside from Sanford to Orlando"; several changes are only named. */
export function changePhrase(changes: Change[], subject: string): string {
  const [first] = changes;
  if (!first) return `saved ${subject} without changes`;
  const changed = `changed the ${listOf(changes.map(({ field }) => fieldName(field)))} of ${subject}`;
  return changes.length > 1
    ? changed
    : `${changed} from ${valueText(first.before)} to ${valueText(first.after)}`;
}

export function applicationName(application: string | undefined): string {
  if (application === undefined) return "an application";
  return Object.hasOwn(APPLICATION_NAMES, application)
    ? APPLICATION_NAMES[application as Application]
    : application;
}
