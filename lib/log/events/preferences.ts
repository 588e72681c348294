import { listOf } from "@/lib/platform/format";
import { defineEvent } from "../define-event";
import type { Change } from "../entry";
import { fieldName, valueText } from "../wording";
import { flag, texts } from "./fields";

const category = "User Preferences";

function settingPhrase({ field, after }: Change): string {
  return typeof after === "boolean"
    ? `turned ${fieldName(field)} ${valueText(after)}`
    : `set ${fieldName(field)} to ${valueText(after)}`;
}

export const preferenceEvents = {
  "preferences.notifications_changed": defineEvent({
    category,
    label: "Email Notifications Changed",
    parameters: { orderEmails: flag, shipmentEmails: flag, extraRecipients: texts },
    attempt: "change their e-mail notifications",
    sentence: ({ actor, changes }) =>
      `${actor} ${listOf(changes.map(settingPhrase)) || "saved their e-mail notifications without changes"}`,
  }),
  "preferences.password_changed": defineEvent({
    category,
    label: "Password changed",
    parameters: {},
    details: { byLink: flag },
    attempt: "change their password",
    sentence: ({ actor, details }) =>
      `${actor} ${details.byLink ? "set their password through a one-time link" : "changed their password"}`,
  }),
};
