import { defineEvent } from "../define-event";
import { flag, id, text } from "./fields";

const category = "Login";
const parameters = { username: text };

export const loginEvents = {
  "login.attempted": defineEvent({
    category,
    label: "Login attempt",
    parameters,
    sentence: ({ actor }) => `${actor} tried to sign in`,
  }),
  "login.succeeded": defineEvent({
    category,
    label: "Login success",
    parameters,
    sentence: ({ actor }) => `${actor} signed in`,
  }),
  "login.failed": defineEvent({
    category,
    label: "Login fail",
    parameters,
    sentence: ({ actor, reason }) => `${actor} could not sign in${reason && `: ${reason}`}`,
  }),
  "login.blocked": defineEvent({
    category,
    label: "Login blocked",
    parameters,
    details: { failures: id },
    sentence: ({ actor, details }) =>
      `${actor} was blocked from this address after ${details.failures ?? "too many"} failed sign-ins`,
  }),
  "login.unblocked": defineEvent({
    category,
    label: "Login unblocked",
    parameters: { blockId: id },
    details: { blockedAddress: text },
    attempt: "lift a sign-in block",
    sentence: ({ actor, target, details }) =>
      `${actor} let ${target} sign in again from ${details.blockedAddress ?? "a blocked address"}`,
  }),
  "login.signed_out": defineEvent({
    category,
    label: "Signed out",
    parameters: {},
    details: { byAuth0: flag },
    attempt: "sign out",
    sentence: ({ actor, details }) =>
      `${actor} ${details.byAuth0 ? "was signed out by Auth0" : "signed out"}`,
  }),
};
