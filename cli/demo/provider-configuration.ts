import { generateKeyPairSync, randomBytes } from "node:crypto";
import type { Configuration } from "oidc-provider";
import type { Auth0Config } from "@/lib/platform/config";
import { findIdentity } from "./identities";
import { apiAudiences, DESKTOP_CLIENT } from "./provider-api";
import { messagePage, signOutPage } from "./provider-pages";
import { SIGN_IN_PATH } from "./provider-sign-in";
import { MemoryStore } from "./provider-store";

const HOUR = 3600;

/** Makes oidc-provider look like an Auth0 tenant, as far as the portal can tell. */
export async function providerConfiguration(tenant: Auth0Config, portalUrl: string): Promise<Configuration> {
  const { interactionPolicy } = await import("oidc-provider");
  // No single sign-on: trying the demo means being one person after another in the same browser.
  const policy = interactionPolicy.base();
  const always = new interactionPolicy.Check(
    "always",
    "sign-in is required",
    ({ oidc }) => !oidc.result?.login,
  );
  policy.get("login")?.checks.add(always);

  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  return {
    adapter: MemoryStore,
    jwks: { keys: [{ ...privateKey.export({ format: "jwk" }), alg: "RS256", use: "sig" }] },
    cookies: { keys: [randomBytes(32).toString("hex")] },
    clients: [
      {
        client_id: tenant.clientId,
        client_secret: tenant.clientSecret,
        token_endpoint_auth_method: "client_secret_post",
        redirect_uris: [`${portalUrl}/auth/callback`],
      },
      DESKTOP_CLIENT,
    ],
    extraParams: ["audience"],
    routes: {
      authorization: "/authorize",
      token: "/oauth/token",
      userinfo: "/userinfo",
      jwks: "/.well-known/jwks.json",
      end_session: "/oidc/logout",
    },
    claims: { openid: ["sub", "amr"], email: ["email", "email_verified"], profile: ["name"] },
    // Auth0 puts these claims in the id token, not only behind /userinfo.
    conformIdTokenClaims: false,
    async findAccount(_context, sub) {
      const identity = await findIdentity((one) => one.sub === sub);
      if (!identity) return undefined;
      const { email, verified } = identity;
      return { accountId: sub, claims: () => ({ sub, email, email_verified: verified, name: email }) };
    },
    interactions: { policy, url: (_context, { uid }) => `${SIGN_IN_PATH}${uid}` },
    ttl: { AccessToken: HOUR, Grant: HOUR, IdToken: HOUR, Interaction: HOUR, Session: HOUR },
    clientBasedCORS: () => false,
    // The library's own pages would load a font from the internet.
    renderError(context, { error, error_description: description }) {
      context.body = messagePage("Something went wrong", description ?? error, portalUrl);
    },
    features: {
      resourceIndicators: apiAudiences,
      devInteractions: { enabled: false },
      rpInitiatedLogout: {
        logoutSource(context, form) {
          context.body = signOutPage(form);
        },
        postLogoutSuccessSource(context) {
          context.redirect(portalUrl);
        },
      },
    },
  };
}
