import { createHash, randomBytes } from "node:crypto";
import { demo } from "./server";

const REDIRECT_URI = "http://127.0.0.1:49152/callback";

/** Gets an access token from the stand-in for Auth0 as a desktop application does: by code, with PKCE. */
export async function desktopToken({ email, password }, audience = demo().auth0.audience) {
  const { issuer, clientId } = demo().auth0;
  const verifier = randomBytes(32).toString("base64url");
  const client = { client_id: clientId, redirect_uri: REDIRECT_URI };
  const query = new URLSearchParams({
    ...client,
    audience,
    response_type: "code",
    scope: "openid profile email",
    code_challenge: createHash("sha256").update(verifier).digest("base64url"),
    code_challenge_method: "S256",
  });
  const cookies = [];
  let url = new URL(`authorize?${query}`, issuer);
  while (url.href.startsWith(issuer)) {
    const form = url.pathname.startsWith("/u/login/") && {
      method: "POST",
      body: new URLSearchParams({ email, password }),
    };
    const response = await fetch(url, {
      ...form,
      redirect: "manual",
      headers: { cookie: cookies.join("; ") },
    });
    if (response.status !== 303) throw new Error(`${url.pathname} answered ${await response.text()}`);
    cookies.unshift(...response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]));
    url = new URL(response.headers.get("location"), url);
  }
  const code = url.searchParams.get("code");
  if (!code) throw new Error(`The provider gave no code: ${url.search}`);
  const body = new URLSearchParams({
    ...client,
    grant_type: "authorization_code",
    code,
    code_verifier: verifier,
  });
  return (await (await fetch(new URL("oauth/token", issuer), { method: "POST", body })).json()).access_token;
}
