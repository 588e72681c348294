import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from "jose";
import { z } from "zod";
import type { Auth0Identity } from "./auth0-identity";

/** The tenant could not be asked, so the token is neither good nor bad. */
export class Auth0Unavailable extends Error {}

const TIMEOUT_MS = 5000;
// A new key is fetched at first sight, but made-up key ids cannot have us hammer the tenant.
const REFETCH_AFTER_MS = 1000;
const CLOCK_TOLERANCE_SECONDS = 5;

const keySets = new Map<string, JWTVerifyGetKey>();

function keysOf(origin: string): JWTVerifyGetKey {
  const keys =
    keySets.get(origin) ??
    createRemoteJWKSet(new URL("/.well-known/jwks.json", origin), {
      timeoutDuration: TIMEOUT_MS,
      cooldownDuration: REFETCH_AFTER_MS,
    });
  keySets.set(origin, keys);
  return async (header, token) => {
    try {
      return await keys(header, token);
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys)
        throw cause;
      throw new Auth0Unavailable("Auth0's keys could not be fetched", { cause });
    }
  };
}

/** The `sub` of an access token that the tenant signed for this audience, and that has not expired. */
export async function verifiedSubject(
  token: string,
  origin: string,
  audience: string,
): Promise<string | null> {
  try {
    const { payload } = await jwtVerify(token, keysOf(origin), {
      algorithms: ["RS256"],
      issuer: `${origin}/`,
      audience,
      requiredClaims: ["exp", "sub"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    });
    return z.string().min(1).safeParse(payload.sub).data ?? null;
  } catch (error) {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  }
}

const userInfo = z.object({
  sub: z.string(),
  email: z.string().optional(),
  email_verified: z.unknown().optional(),
});

/** Who the tenant says holds the token. A machine's token, or one without `openid email`, gives no address. */
export async function identityOf(token: string, origin: string, sub: string): Promise<Auth0Identity> {
  const nameless = { sub, emailVerified: false };
  try {
    const response = await fetch(new URL("/userinfo", origin), {
      headers: { authorization: `Bearer ${token}` },
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const body = await response.text();
    if (response.status === 401 || response.status === 403) return nameless;
    if (!response.ok) throw new Error(`/userinfo answered ${response.status}`);
    const info = userInfo.parse(JSON.parse(body));
    return info.sub === sub
      ? { sub, email: info.email, emailVerified: info.email_verified === true }
      : nameless;
  } catch (cause) {
    throw new Auth0Unavailable("Auth0 could not say whose token this is", { cause });
  }
}
