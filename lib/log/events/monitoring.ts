import { z } from "zod";
import { countOf } from "@/lib/platform/format";
import { defineEvent } from "../define-event";
import { flag, id, text, textOrNull } from "./fields";

const category = "Monitoring";

const onOrOff = (on: boolean | undefined): string => (on ? "on" : "off");

export const monitoringEvents = {
  "alert.acknowledged": defineEvent({
    category,
    label: "Alert Acknowledged",
    parameters: { alertId: id, note: text },
    details: { rule: text },
    attempt: "acknowledge an alert",
    sentence: ({ actor, target, parameters }) => `${actor} acknowledged ${target}: ${parameters.note ?? ""}`,
  }),
  "alert.search_watched": defineEvent({
    category,
    label: "Saved Search Alert Switched",
    parameters: { search: text, watched: flag },
    attempt: "switch the alerts of a saved search",
    sentence: ({ actor, target, parameters }) =>
      `${actor} turned alerts ${onOrOff(parameters.watched)} for ${target}`,
  }),
  "preferences.monitoring_changed": defineEvent({
    category: "User Preferences",
    label: "Alert Emails Changed",
    parameters: { alertEmails: flag, reviewEmails: flag },
    attempt: "change their alert e-mails",
    sentence: ({ actor, parameters }) =>
      `${actor} set alert e-mails ${onOrOff(parameters.alertEmails)} and review reminders ${onOrOff(parameters.reviewEmails)}`,
  }),
  "source.went_quiet": defineEvent({
    category,
    label: "Source Went Quiet",
    parameters: {},
    details: { source: text, lastRecordAt: text, hours: id },
    sentence: ({ target, details }) =>
      `Nothing has arrived from ${target} for more than ${countOf(details.hours ?? 0, "weekday hour")}`,
  }),
  "review.signed": defineEvent({
    category,
    label: "Review Signed",
    parameters: { siteId: id, afterSequence: id, throughSequence: id, keep: z.array(id), notes: textOrNull },
    details: { periodStart: text, periodEnd: text, entries: id, checkpoint: text, reportSha256: text },
    attempt: "sign off a review",
    sentence: ({ actor, target, site, details }) =>
      `${actor} signed off ${target} of ${site}, which covers ${countOf(details.entries ?? 0, "entry", "entries")}`,
  }),
  "login.unblock_requested": defineEvent({
    category: "Login",
    label: "Auth0 Unblock Requested",
    parameters: { userId: id },
    attempt: "have Auth0 lift an account's blocks",
    sentence: ({ actor, target }) => `${actor} asked Auth0 to lift the blocks on ${target}`,
  }),
  "login.unblock_answered": defineEvent({
    category: "Login",
    label: "Auth0 Unblock Answered",
    parameters: {},
    sentence: ({ target, outcome, reason }) =>
      outcome === "success"
        ? `Auth0 lifted the blocks on ${target}`
        : `The blocks on ${target} were not lifted: ${reason}`,
  }),
};

export const monitoringReasons = {
  already_acknowledged: "the alert was already acknowledged",
  already_reviewed: "someone else signed a review meanwhile",
  auth0_not_managed: "Auth0's Management API is not set up",
  auth0_refused: "Auth0 refused, or could not be reached",
} as const;
