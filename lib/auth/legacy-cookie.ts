import { skipCSRFCheck } from "@auth/core";
import { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { getToken } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import type { RequestContext } from "@/lib/log/request-context";
import { config } from "@/lib/platform/config";
import { keysFor } from "@/lib/platform/keys";
import { type LegacyAttempt, type LegacyResult, legacySignIn } from "./legacy-sign-in";

const isSecure = (): boolean => config().publicUrl.startsWith("https:");
const secrets = (): string[] => keysFor("session").map(({ secret }) => secret.toString("hex"));

export function legacyCookieName(): string {
  return `${isSecure() ? "__Host-" : ""}direct.legacy`;
}

/**
 * Signs a browser in through next-auth's credentials provider, and gives the cookies to set. The cookie only
 * carries a session's secret, so the session table stays in charge. next-auth's own routes are not served:
 * our route has already checked the origin, and answers with problem documents.
 */
export async function legacyBrowserSignIn(
  attempt: Omit<LegacyAttempt, "kind">,
  context: RequestContext,
): Promise<{ result: LegacyResult; cookies: string[] }> {
  let judged: Promise<LegacyResult> | undefined;
  const authorize = async (): Promise<{ id: string } | null> => {
    const result = await (judged = legacySignIn({ ...attempt, kind: "legacy" }, context));
    return result.status === "signed-in" ? { id: result.secret } : null;
  };
  const { handlers } = NextAuth({
    providers: [Credentials({ authorize })],
    secret: secrets(),
    session: { strategy: "jwt", maxAge: config().sessionMaxMs / 1000 },
    cookies: { sessionToken: { name: legacyCookieName() } },
    useSecureCookies: isSecure(),
    basePath: "/api/auth",
    trustHost: true,
    skipCSRFCheck,
    // A wrong password is in the audit log, and a fault is thrown again below.
    logger: { error: () => undefined },
  });
  const url = new URL("/api/auth/callback/credentials", config().publicUrl);
  const response = await handlers.POST(new NextRequest(url, { method: "POST", body: new URLSearchParams() }));
  if (!judged) throw new Error(`next-auth answered ${response.status} without asking for the credentials`);
  const cookies = response.headers.getSetCookie().filter((cookie) => cookie.startsWith(legacyCookieName()));
  return { result: await judged, cookies };
}

export async function legacySessionSecret(cookieHeader: string): Promise<string | undefined> {
  const req = { headers: new Headers({ cookie: cookieHeader }) };
  const token = await getToken({ req, secret: secrets(), cookieName: legacyCookieName() });
  return token?.sub;
}
