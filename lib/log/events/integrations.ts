import { defineEvent } from "../define-event";
import { applicationName } from "../wording";
import { flag, id, text, textOrNull } from "./fields";

const category = "Application Integrations";

export const integrationEvents = {
  "integration.application_login": defineEvent({
    category,
    label: "Application Login",
    parameters: { siteId: id, application: text, version: textOrNull },
    details: { clinical: textOrNull, sandbox: textOrNull, match: text },
    attempt: "sign in to an application",
    sentence: ({ actor, site, parameters: { application, version }, details }) =>
      `${actor} signed in to ${applicationName(application)}${version ? ` ${version}` : ""} at ${site}` +
      (details.match === "other" ? ", which has not chosen that version" : ""),
  }),
  "integration.website_legacy_login": defineEvent({
    category,
    label: "Website Legacy User Login",
    parameters: { username: text },
    sentence: ({ actor }) => `${actor} signed in to the website with a password`,
  }),
  "integration.website_auth0_login": defineEvent({
    category,
    label: "Website Auth0 User Login",
    parameters: {},
    details: { subject: text, firstSignIn: flag },
    attempt: "sign in to the website through Auth0",
    sentence: ({ actor, details }) =>
      `${actor} signed in to the website through Auth0${details.firstSignIn ? " for the first time" : ""}`,
  }),
  "integration.identity_linked": defineEvent({
    category,
    label: "Auth0 Identity Linked",
    parameters: {},
    details: { subject: text },
    attempt: "use an Auth0 access token",
    sentence: ({ actor }) => `${actor} used an Auth0 access token for the first time`,
  }),
};
