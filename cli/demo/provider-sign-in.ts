import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import type Provider from "oidc-provider";
import { config } from "@/lib/platform/config";
import { findIdentity } from "./identities";
import { API_SCOPE } from "./provider-api";
import { messagePage, signInPage } from "./provider-pages";

export const SIGN_IN_PATH = "/u/login/";

const MAX_FORM_BYTES = 4096;

/** Shows the sign-in form, or checks it and hands the person back to the provider. */
export async function handleSignIn(
  provider: Provider,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const show = (status: number, html: string) => {
    response
      .writeHead(status, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" })
      .end(html);
  };
  const interaction = await provider.interactionDetails(request, response).catch(() => null);
  if (!interaction) {
    return show(400, messagePage("This sign-in has expired", "Please start again.", config().publicUrl));
  }
  const {
    login_hint: hint,
    client_id: clientId,
    scope,
    audience,
  } = interaction.params as Record<string, string | undefined>;
  if (request.method !== "POST") return show(200, signInPage({ email: hint ?? "", refused: false }));

  const fits = Number(request.headers["content-length"]) <= MAX_FORM_BYTES;
  const form = new URLSearchParams(fits ? await text(request) : "");
  const email = form.get("email")?.trim() ?? "";
  const identity = await findIdentity((one) => one.email.toLowerCase() === email.toLowerCase());
  if (!identity || identity.password !== form.get("password"))
    return show(400, signInPage({ email, refused: true }));

  // Auth0 asks no consent for a tenant's own application.
  const grant = new provider.Grant({ accountId: identity.sub, clientId });
  grant.addOIDCScope(scope ?? "openid");
  if (audience) grant.addResourceScope(audience, API_SCOPE);
  await provider.interactionFinished(request, response, {
    login: { accountId: identity.sub, amr: ["pwd"] },
    consent: { grantId: await grant.save() },
  });
}
