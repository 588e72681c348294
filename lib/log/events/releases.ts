import { countOf } from "@/lib/platform/format";
import { defineEvent } from "../define-event";
import { id, text, textOrNull } from "./fields";

const category = "Auth0 Requests";
const decision = { requestId: id, note: textOrNull };
const about = { subject: text, requester: text };

export const releaseEvents = {
  "auth0.logs_requested": defineEvent({
    category,
    label: "Auth0 Logs Requested",
    parameters: { siteId: id, userId: id, from: text, to: text, timeZone: text, purpose: textOrNull },
    details: about,
    attempt: "ask for Auth0 logs",
    sentence: ({ actor, details: { subject = "" }, parameters: { from = "", to = "" } }) =>
      `${actor} asked for the Auth0 logs of ${subject} from ${from} to ${to}`,
  }),
  "auth0.logs_viewed": defineEvent({
    category,
    label: "Requested Auth0 Logs Viewed",
    parameters: { requestId: id },
    details: about,
    sentence: ({ actor, target, details: { subject = "" } }) =>
      `${actor} looked at the Auth0 entries of ${subject} in ${target}`,
  }),
  "auth0.logs_released": defineEvent({
    category,
    label: "Auth0 Logs Released",
    parameters: { ...decision, asOf: text },
    details: { ...about, released: id },
    attempt: "release Auth0 logs",
    sentence: ({ actor, details: { subject = "", requester = "", released = 0 } }) =>
      `${actor} released ${countOf(released, "Auth0 entry", "Auth0 entries")} of ${subject} to ${requester}`,
  }),
  "auth0.logs_declined": defineEvent({
    category,
    label: "Auth0 Logs Declined",
    parameters: decision,
    details: about,
    attempt: "decline a request for Auth0 logs",
    sentence: ({ actor, details: { subject = "", requester = "" } }) =>
      `${actor} declined to give ${requester} the Auth0 logs of ${subject}`,
  }),
};
