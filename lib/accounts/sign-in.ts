import { z } from "zod";
import { defineGate, loggedRoute } from "@/lib/action/operation";
import { Problem, retryAfter } from "@/lib/action/problem";
import { identifyBrowser } from "@/lib/auth/identify";
import { legacyBrowserSignIn } from "@/lib/auth/legacy-cookie";
import { type LegacyResult, legacySignIn } from "@/lib/auth/legacy-sign-in";
import { givenPassword } from "@/lib/auth/password";
import { BEARER_LIFETIME_MS } from "@/lib/auth/sessions";

const credentials = z.strictObject({ username: z.string().trim().min(1).max(254), password: givenPassword });

const BLOCKED =
  "After 10 wrong passwords, this username is blocked from your address for 24 hours. .decimal can lift the block sooner.";

function secretOf(result: LegacyResult): string {
  if (result.status === "signed-in") return result.secret;
  if (result.status === "blocked")
    throw new Problem(429, "blocked", BLOCKED, retryAfter(result.blockedUntil));
  throw new Problem(
    401,
    "wrong_password",
    `Wrong username or password.${result.blockedUntil ? ` ${BLOCKED}` : ""}`,
  );
}

const TOKEN_ROUTE = "POST /auth/token";

export const issueToken = defineGate({
  route: TOKEN_ROUTE,
  summary: "Trade a legacy username and password for a bearer token",
  events: ["login.attempted", "login.succeeded", "login.failed", "login.blocked"],
  input: credentials,
  answersWithSecret: true,
  output: z.object({ accessToken: z.string(), expiresIn: z.int().describe("Seconds") }),

  async run({ input, context }) {
    const result = await legacySignIn(
      { ...input, kind: "bearer", route: loggedRoute({ route: TOKEN_ROUTE }) },
      context,
    );
    return { accessToken: secretOf(result), expiresIn: BEARER_LIFETIME_MS / 1000 };
  },
});

const SESSION_ROUTE = "POST /auth/session";

export const signIn = defineGate({
  route: SESSION_ROUTE,
  summary: "Sign a browser in with a legacy username and password",
  events: [...issueToken.events, "integration.website_legacy_login"],
  input: credentials,
  answersWithSecret: true,
  output: z.object({ signedIn: z.literal(true) }),

  async run({ input, context, headers, responseHeaders }) {
    const replacesSessionId = (await identifyBrowser(headers))?.session?.id;
    const attempt = { ...input, replacesSessionId, route: loggedRoute({ route: SESSION_ROUTE }) };
    const { result, cookies } = await legacyBrowserSignIn(attempt, context);
    secretOf(result);
    for (const cookie of cookies) responseHeaders.append("set-cookie", cookie);
    return { signedIn: true as const };
  },
});
