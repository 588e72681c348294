import { catalogue, EVENT_NAMES } from "@/lib/log/catalogue";

const CHANGE_PREFIXES = ["site.", "application.", "user.", "account.", "token.", "delivery.", "preferences."];

/** What changes who may do what at a site, or how it is set up; not its daily work. */
export const CHANGE_EVENTS: string[] = EVENT_NAMES.filter(
  (name) =>
    CHANGE_PREFIXES.some((prefix) => name.startsWith(prefix)) && catalogue[name].attempt !== undefined,
);

/** One entry for each time that Direct itself saw someone get in. */
export const SIGN_IN_EVENTS = [
  "login.succeeded",
  "integration.website_auth0_login",
  "integration.application_login",
];

/** A desktop application's sign-in is only a site's claim: it raises no alarm, and explains nothing to staff. */
export function isObserved({ source }: { source: string }): boolean {
  return source === "direct" || source === "auth0";
}
