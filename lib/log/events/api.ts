import { listOf } from "@/lib/platform/format";
import { defineEvent } from "../define-event";
import { id, text, texts } from "./fields";

const category = "API Tokens";

export const apiEvents = {
  "token.created": defineEvent({
    category,
    label: "Token Created",
    parameters: { siteId: id, name: text, scopes: texts, expiresInDays: id },
    attempt: "create an API token",
    sentence: ({ actor, target, parameters }) =>
      `${actor} created the API token ${target} with ${listOf(parameters.scopes ?? [])}`,
  }),
  "token.revoked": defineEvent({
    category,
    label: "Token Revoked",
    parameters: { siteId: id, tokenId: id },
    attempt: "revoke an API token",
    sentence: ({ actor, target, changes }) =>
      `${actor} ${changes.length > 0 ? "revoked" : "confirmed the revocation of"} the API token ${target}`,
  }),
  "token.refused": defineEvent({
    category,
    label: "Token Refused",
    parameters: {},
    sentence: ({ actor, reason }) => `A request in the name of ${actor} was refused: ${reason}`,
  }),
};

export const apiReasons = {
  token_revoked: "the token was revoked",
  token_expired: "the token has expired",
  not_for_tokens: "an API token may not do this",
  too_many_tokens: "there are too many tokens",
  idempotency_mismatch: "the idempotency key was used for another request",
  rate_limited: "too many requests",
  wrong_method: "the route does not take this method",
  auth0_unavailable: "Auth0 could not be reached",
} as const;
