import { auth0CookieName, auth0SessionSecret } from "./auth0-client";
import type { Caller } from "./caller";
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
  const legacySecret = await legacySessionSecret(cookies);
  const legacy = legacySecret ? await resumeSession(legacySecret, "legacy") : null;
  if (legacy) return legacy;
  const auth0Secret = await auth0SessionSecret(cookies);
  return auth0Secret ? resumeSession(auth0Secret, "auth0") : null;
}

/** Who is this? With an Authorization header, cookies are ignored. */
export async function identify(headers: Headers): Promise<Caller | null> {
  const authorization = headers.get("authorization");
  if (authorization === null) return identifyBrowser(headers);
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  return token ? resumeSession(token, "bearer") : null;
}
