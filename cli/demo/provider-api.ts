import type { IncomingMessage, ServerResponse } from "node:http";
import type { ClientMetadata, Configuration } from "oidc-provider";
import { verifiedSubject } from "@/lib/auth/auth0-tenant";
import { findIdentity } from "./identities";

// What a desktop application needs of the tenant: an access token for Direct's API, and /userinfo for that token.

/** A public client, which signs in through the browser with PKCE and hears back on any loopback port. */
export const DESKTOP_CLIENT = {
  client_id: "decimal-launcher-demo",
  application_type: "native",
  token_endpoint_auth_method: "none",
  redirect_uris: ["http://127.0.0.1/callback"],
} satisfies ClientMetadata;

export const API_SCOPE = "openid profile email";

export function audienceOf(portalUrl: string): string {
  return `${portalUrl}/api/v1`;
}

/** As at Auth0, asking for an `audience` is what makes the access token an RS256 JWT. */
export const apiAudiences: NonNullable<Configuration["features"]>["resourceIndicators"] = {
  enabled: true,
  defaultResource: ({ oidc }) => (typeof oidc.params?.audience === "string" ? oidc.params.audience : []),
  useGrantedResource: () => true,
  getResourceServerInfo: (_context, audience) => ({
    audience,
    scope: API_SCOPE,
    accessTokenFormat: "jwt",
    jwt: { sign: { alg: "RS256" } },
  }),
};

/** Auth0 takes an API's token at /userinfo, which oidc-provider does not. */
export async function handleUserInfo(
  { origin, audience }: { origin: string; audience: string },
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const token = request.headers.authorization?.replace(/^Bearer /, "") ?? "";
  const sub = await verifiedSubject(token, origin, audience);
  const identity = await findIdentity((one) => one.sub === sub);
  const claims = identity && { sub, email: identity.email, email_verified: identity.verified };
  response
    .writeHead(claims ? 200 : 401, { "content-type": "application/json" })
    .end(JSON.stringify(claims ?? { error: "invalid_token" }));
}
