import { defineEvent } from "../define-event";
import { flag, text } from "./fields";

const category = "Application Integrations";

export const integrationEvents = {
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
};
