import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { NextRequest } from "next/server";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "@/cli/serve/listen";
import { auth0SignIn } from "@/lib/auth/auth0-sign-in";
import { newSecret } from "@/lib/auth/secrets";
import { resumeSession } from "@/lib/auth/sessions";
import { localContext } from "@/lib/log/request-context";
import { configure } from "@/lib/platform/config";
import { middleware } from "@/middleware";
import { createUser, entriesOf, PUBLIC_URL, stranger, unique } from "./support";

async function newKey(kid) {
  const { publicKey, privateKey } = await generateKeyPair("RS256");
  return { kid, privateKey, jwk: { ...(await exportJWK(publicKey)), kid } };
}

// A tenant whose keys and answers a test can change.
const key = await newKey("first");
const tenant = { keys: [key.jwk], userInfo: {}, status: 200 };
const server = await listen({ host: "localhost", port: 0 }, (request, response) => {
  const answers = {
    "/.well-known/openid-configuration": { issuer, jwks_uri: `${issuer}.well-known/jwks.json` },
    "/.well-known/jwks.json": { keys: tenant.keys },
    "/userinfo": tenant.userInfo,
  };
  response
    .writeHead(tenant.status, { "content-type": "application/json" })
    .end(JSON.stringify(answers[request.url]));
});
afterAll(server.close);
const issuer = `http://localhost:${server.port}/`;
configure({
  AUTH0_DOMAIN: issuer,
  AUTH0_CLIENT_ID: "portal",
  AUTH0_CLIENT_SECRET: "secret",
  AUTH0_AUDIENCE: "direct-api",
});

const now = Math.floor(Date.now() / 1000);
const claimsOf = (claims) => ({
  iss: issuer,
  aud: ["direct-api", `${issuer}userinfo`],
  iat: now,
  exp: now + 3600,
  ...claims,
});
const sign = (claims, { kid, privateKey, alg = "RS256" } = key) =>
  new SignJWT(claimsOf(claims)).setProtectedHeader({ alg, kid }).sign(privateKey);
const me = async (token) => stranger.with({ authorization: `Bearer ${await token}` }).get("/me");
const auth0User = (fields = {}) => createUser({ username: `${unique("kim")}@example.com`, ...fields });
const sub = "auth0|linked";
const linked = await auth0User({ auth0Sub: sub });

test.each([
  ["expired", () => sign({ sub, exp: now - 60 })],
  ["everlasting", () => sign({ sub, exp: undefined })],
  ["for another audience", () => sign({ sub, aud: "portal" })],
  ["from another issuer", () => sign({ sub, iss: "https://other.example/" })],
  ["unsigned", () => new UnsecuredJWT(claimsOf({ sub })).encode()],
  ["signed by another key", async () => sign({ sub }, await newKey("first"))],
  [
    "signed with the public key as a secret",
    () => sign({ sub }, { ...key, alg: "HS256", privateKey: Buffer.from(key.jwk.n) }),
  ],
  ["not a token", () => "a.b.c"],
])("an access token that is %s gets 401", async (_, token) => {
  expect((await me(sign({ sub }))).body.id).toBe(linked.id);
  expect((await me(token())).status).toBe(401);
});

test("a rotated key is followed", async () => {
  const next = await newKey("second");
  expect((await me(sign({ sub }, next))).status).toBe(401);
  tenant.keys.push(next.jwk);
  await expect.poll(async () => (await me(sign({ sub }, next))).status, { timeout: 20_000 }).toBe(200);
});

test("a first-time sub is linked through /userinfo, by a verified address only", async () => {
  const user = await auth0User();
  const token = await sign({ sub: "auth0|new" });
  tenant.userInfo = { sub: "auth0|new", email: user.email, email_verified: false };
  expect(await me(token)).toMatchObject({ status: 401, entry: { reason: "unverified_email" } });
  tenant.userInfo.email_verified = true;
  expect(await me(token)).toMatchObject({
    body: { id: user.id },
    entry: { event: "integration.identity_linked", outcome: "success" },
  });

  tenant.status = 500;
  onTestFinished(() => void (tenant.status = 200));
  expect(await me(token)).toMatchObject({ status: 200, entries: [] });
  expect((await me(sign({ sub: "auth0|newer" }))).body).toMatchObject({
    status: 503,
    code: "auth0_unavailable",
  });
});

test("a disabled account's token is refused, and that is logged", async () => {
  await auth0User({ auth0Sub: "auth0|gone", disabled: true });
  expect(await me(sign({ sub: "auth0|gone" }))).toMatchObject({
    status: 401,
    entry: { reason: "account_disabled" },
  });
});

test("a signed back-channel logout ends the session that it names, and no other", async () => {
  const secrets = { here: newSecret(), there: newSecret() };
  for (const [auth0Sid, secret] of Object.entries(secrets)) {
    await auth0SignIn({ identity: { sub, emailVerified: true }, secret, auth0Sid }, localContext());
  }
  const events = { "http://schemas.openid.net/event/backchannel-logout": {} };
  const body = new URLSearchParams({ logout_token: await sign({ sub, sid: "here", aud: "portal", events }) });
  const response = await middleware(
    new NextRequest(`${PUBLIC_URL}/auth/backchannel-logout`, { method: "POST", body }),
  );
  expect(response.status).toBe(204);
  expect(await entriesOf(response.headers.get("x-request-id"))).toMatchObject([
    { message: "Pat Doe was signed out by Auth0" },
  ]);
  expect(await resumeSession(secrets.here, "auth0")).toBeNull();
  expect(await resumeSession(secrets.there, "auth0")).toMatchObject({ userId: linked.id });
});
