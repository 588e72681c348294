import { defineEvent } from "../define-event";
import { applicationName } from "../wording";
import { flag, id, text } from "./fields";

const category = "Login";
const parameters = { username: text };

/** Where another source saw it, as in " to decimal Launcher through Auth0". Nothing for Direct's own entries. */
function place(
  { source, details }: { source: string; details: Record<string, unknown> },
  preposition = "to",
): string {
  if (source === "direct") return "";
  if (source !== "auth0") return ` ${preposition} ${applicationName(source)}`;
  return `${typeof details.client_name === "string" ? ` ${preposition} ${details.client_name}` : ""} through Auth0`;
}

export const loginEvents = {
  "login.attempted": defineEvent({
    category,
    label: "Login attempt",
    parameters,
    sentence: (facts) => `${facts.actor} tried to sign in${place(facts)}`,
  }),
  "login.succeeded": defineEvent({
    category,
    label: "Login success",
    parameters,
    sentence: (facts) => `${facts.actor} signed in${place(facts)}`,
  }),
  "login.failed": defineEvent({
    category,
    label: "Login fail",
    parameters,
    sentence: (facts) =>
      `${facts.actor} could not sign in${place(facts)}${facts.reason && `: ${facts.reason}`}`,
  }),
  "login.blocked": defineEvent({
    category,
    label: "Login blocked",
    parameters,
    details: { failures: id },
    sentence: ({ actor, source, reason, details }) =>
      source === "auth0"
        ? `${actor} was stopped by Auth0: ${reason}`
        : `${actor} was blocked from this address after ${details.failures ?? "too many"} failed sign-ins`,
  }),
  "login.unblocked": defineEvent({
    category,
    label: "Login unblocked",
    parameters: { blockId: id },
    details: { blockedAddress: text },
    attempt: "lift a sign-in block",
    sentence: ({ actor, source, target, details }) =>
      source === "auth0"
        ? `Auth0 lifted its block on ${actor}`
        : `${actor} let ${target} sign in again from ${details.blockedAddress ?? "a blocked address"}`,
  }),
  "login.signed_out": defineEvent({
    category,
    label: "Signed out",
    parameters: {},
    details: { byAuth0: flag },
    attempt: "sign out",
    sentence: (facts) =>
      `${facts.actor} ${facts.details.byAuth0 ? "was signed out by Auth0" : `signed out${place(facts, "of")}`}`,
  }),
};
