import { Auth0Client } from "@auth0/nextjs-auth0/server";
import { NextRequest, NextResponse } from "next/server";
import { config } from "@/lib/platform/config";
import { currentKey } from "@/lib/platform/keys";
import { logger } from "@/lib/platform/logger";
import { auth0Store } from "./auth0-store";
import { returnPath } from "./return-path";

export function auth0CookieName(): string {
  return `${config().publicUrl.startsWith("https:") ? "__Host-" : ""}direct.auth0`;
}

let client: Auth0Client | undefined;

/** Null where Auth0 is not set up. */
export function auth0Client(): Auth0Client | null {
  const { auth0, publicUrl, sessionMaxMs } = config();
  if (!auth0) return null;
  return (client ??= new Auth0Client({
    domain: auth0.origin,
    clientId: auth0.clientId,
    clientSecret: auth0.clientSecret,
    appBaseUrl: publicUrl,
    secret: currentKey("session").secret.toString("hex"),
    allowInsecureRequests: auth0.origin.startsWith("http:"),
    authorizationParameters: { scope: "openid profile email" },
    enableAccessTokenEndpoint: false,
    enableTelemetry: false,
    includeIdTokenHintInOIDCLogoutUrl: false,
    session: { rolling: false, absoluteDuration: sessionMaxMs / 1000, cookie: { name: auth0CookieName() } },
    sessionStore: auth0Store,
    onCallback(error, { returnTo }) {
      if (error) logger().warn({ err: error }, "An Auth0 sign-in did not complete");
      const path = error ? "/login/refused?reason=incomplete" : returnPath(returnTo);
      return Promise.resolve(NextResponse.redirect(new URL(path, publicUrl)));
    },
  }));
}

export async function auth0SessionSecret(cookieHeader: string): Promise<string | undefined> {
  const request = new NextRequest(config().publicUrl, { headers: { cookie: cookieHeader } });
  const session = await auth0Client()
    ?.getSession(request)
    // A cookie that the SDK cannot read is no session.
    .catch(() => null);
  return typeof session?.secret === "string" ? session.secret : undefined;
}
