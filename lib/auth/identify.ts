import { resumeToken, TOKEN_PREFIX } from "./api-tokens";
import { resumeAccessToken } from "./auth0-access-token";
import { auth0CookieName, auth0SessionSecret } from "./auth0-client";
import { BACKGROUND_HEADER } from "./background";
import type { Caller } from "./caller";
import type { Arrival } from "./http-context";
import { legacyCookieName, legacySessionSecret } from "./legacy-cookie";
import { resumeSession } from "./sessions";

/** Whether there is a session cookie at all, live or not. */
export function hasSessionCookie(headers: Headers): boolean {
  const cookies = headers.get("cookie") ?? "";
  return [legacyCookieName(), auth0CookieName()].some((name) => cookies.includes(`${name}=`));
}

/** A browser may hold both cookies, but each sign-in ends the session before it, so at most one is live. */
export async function identifyBrowser(headers: Headers): Promise<Caller | null> {
  const cookies = headers.get("cookie");
  if (!cookies) return null;
  const background = headers.get(BACKGROUND_HEADER) === "true";
  const legacySecret = await legacySessionSecret(cookies);
  const legacy = legacySecret ? await resumeSession(legacySecret, "legacy", background) : null;
  if (legacy) return legacy;
  const auth0Secret = await auth0SessionSecret(cookies);
  return auth0Secret ? resumeSession(auth0Secret, "auth0", background) : null;
}

/** Who is this? With an Authorization header, cookies are ignored. */
export async function identify(headers: Headers, arrival: Arrival): Promise<Caller | null> {
  const authorization = headers.get("authorization");
  if (authorization === null) return identifyBrowser(headers);
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  if (!token) return null;
  if (token.startsWith(TOKEN_PREFIX)) return resumeToken(token, arrival);
  // Our own secrets have no dots, and a JWT has two.
  return token.includes(".") ? resumeAccessToken(token, arrival) : resumeSession(token, "bearer");
}
