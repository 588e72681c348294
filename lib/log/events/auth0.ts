import { defineEvent, type EventDefinition } from "../define-event";
import { text } from "./fields";

const category = "Auth0";

/** Auth0's own description follows the sentence. A machine's record has an application, and no user. */
function auth0Event(label: string, succeeded: string, failed = succeeded): EventDefinition {
  return defineEvent({
    category,
    label,
    parameters: {},
    details: { description: text, client_name: text },
    sentence({ actor, outcome, details: { description, client_name: client } }) {
      const who = actor === "Someone" ? (client ?? actor) : actor;
      const what = outcome === "failure" || outcome === "denied" ? failed : succeeded;
      return `${who} ${what}${description ? ` (${description})` : ""}`;
    },
  });
}

/** What Auth0 reports besides signing in and out, which are `login.*` events like Direct's own. */
export const auth0Events = {
  "auth0.token_exchanged": auth0Event(
    "Token Exchange",
    "got a token from Auth0",
    "was refused a token by Auth0",
  ),
  "auth0.silent_sign_in": auth0Event(
    "Silent Sign-in",
    "renewed an Auth0 session",
    "could not renew an Auth0 session",
  ),
  "auth0.signed_up": auth0Event("Sign-up", "signed up at Auth0", "could not sign up at Auth0"),
  "auth0.password_changed": auth0Event(
    "Auth0 Password Change",
    "changed their Auth0 password",
    "could not change their Auth0 password",
  ),
  "auth0.password_change_requested": auth0Event(
    "Auth0 Password Change Request",
    "asked to change their Auth0 password",
    "could not ask to change their Auth0 password",
  ),
  "auth0.breached_password": auth0Event("Breached Password", "tried a password that is known from a breach"),
  "auth0.second_factor_started": auth0Event("Second Factor Asked", "was asked for a second factor"),
  "auth0.second_factor_checked": auth0Event(
    "Second Factor Checked",
    "passed a second-factor check",
    "did not pass a second-factor check",
  ),
  "auth0.second_factor_added": auth0Event("Second Factor Added", "added a second factor"),
  "auth0.second_factor_removed": auth0Event("Second Factor Removed", "had a second factor removed"),
  "auth0.tenant_changed": auth0Event(
    "Management API Call",
    "changed something in Auth0",
    "could not change something in Auth0",
  ),
  "auth0.notification_sent": auth0Event(
    "Auth0 Notification",
    "was sent a notification by Auth0",
    "could not be sent a notification by Auth0",
  ),
  "auth0.other": auth0Event("Other Auth0 Record", "has an Auth0 record without a type"),
  "auth0.records_missed": defineEvent({
    category,
    label: "Auth0 Records Missed",
    parameters: {},
    details: { from: text, to: text },
    sentence: ({ details: { from = "", to = "" } }) =>
      `Auth0's records from ${from} to ${to} aged out before Direct could read them`,
  }),
};
