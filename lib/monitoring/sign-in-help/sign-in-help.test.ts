import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import {
  createClinic,
  createUser,
  dumpDatabase,
  join,
  PASSWORD,
  sql,
  stranger,
  unique,
  withSettings,
} from "@/test/support";
import { runJobs } from "@/test/support/jobs";
import { minutesAgo, plant } from "@/test/support/monitoring";

const { site, manager, member, staff } = await createClinic();
const helpFor = async (username) =>
  (await staff.get(`/sign-in-help?${new URLSearchParams({ username })}`)).body;
const causeFor = async (username) => (await helpFor(username)).diagnosis;
const signIn = (username, password) => stranger.post("/auth/token", { username, password });

async function auth0Member() {
  const user = await createUser({ username: `${unique("pat+")}@example.com` });
  await join(site, user, ["order"]);
  return user;
}

/** The Management API's token and user-blocks routes, as Auth0 documents them. */
async function tenantBlocking(identifier) {
  const tenant = { blocked: true, refusesDelete: false };
  const server = createServer((request, response) => {
    const url = new URL(request.url, "http://localhost");
    if (url.pathname === "/oauth/token") return response.end(JSON.stringify({ access_token: "token" }));
    const known = url.pathname === "/api/v2/user-blocks" && url.searchParams.get("identifier") === identifier;
    if (!known || request.headers.authorization !== "Bearer token") return response.writeHead(404).end();
    if (request.method === "GET")
      return response.end(
        JSON.stringify({ blocked_for: tenant.blocked ? [{ identifier, ip: "192.0.2.8" }] : [] }),
      );
    tenant.blocked = tenant.refusesDelete;
    response.writeHead(tenant.refusesDelete ? 403 : 204).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  withSettings({
    AUTH0_MANAGEMENT_DOMAIN: `http://127.0.0.1:${server.address().port}`,
    AUTH0_MANAGEMENT_CLIENT_ID: "id",
    AUTH0_MANAGEMENT_CLIENT_SECRET: "secret",
  });
  return tenant;
}

test("a legacy account goes from wrong passwords to blocked to unblocked to signed in", async () => {
  expect((await causeFor(member.username)).cause).toBe("no_attempt");
  for (let tries = 0; tries < 3; tries++) await signIn(member.username, "Wrong-1");
  expect((await causeFor(member.email.toUpperCase())).sentence).toMatch(
    /^3 wrong passwords in a row, the latest .*\d\d:\d\d E[SD]T$/,
  );
  for (let tries = 0; tries < 8; tries++) await signIn(member.username, "Wrong-1");

  const help = await helpFor(member.username);
  expect(help.diagnosis.sentence).toMatch(
    /^Blocked from 192\.0\.2\.7 after 10 wrong passwords, .*\d\d:\d\d E[SD]T$/,
  );
  expect(help.account).toMatchObject({ signIn: "legacy", sites: [{ name: site.name }] });
  await staff.delete(`/sign-in-blocks/${help.blocks[0].id}`);
  expect((await causeFor(member.username)).sentence).toContain("no longer are");
  await signIn(member.username, PASSWORD);
  await member.post("/application-logins", { siteId: site.id, application: "pd" });
  const after = await helpFor(member.username);
  expect(after.diagnosis.cause).toBe("none");
  expect(after.entries.slice(0, 3).map(({ event }) => event)).toEqual([
    "integration.application_login",
    "login.succeeded",
    "login.unblocked",
  ]);
});

test("what stops even the right password is named", async () => {
  const email = `${unique("invited")}@example.com`;
  await manager.post(`${site.path}/users`, { email, firstName: "A", lastName: "B", permissions: [] });
  const [disabled, unset, alone, unverified] = await Promise.all([
    createUser({ disabled: true }),
    createUser({ passwordHash: null }),
    createUser(),
    auth0Member(),
  ]);
  await plant({
    event: "integration.website_auth0_login",
    outcome: "denied",
    reason: "unverified_email",
    username: unverified.username,
  });
  const causes = await Promise.all(
    [disabled, unset, alone, { username: email }, unverified].map(({ username }) => causeFor(username)),
  );
  expect(causes.map(({ cause }) => cause)).toEqual([
    "disabled",
    "no_password",
    "no_site",
    "no_site",
    "refused",
  ]);
  expect(causes[3].sentence).toContain(`invitation to ${site.name}`);
  expect(causes[4].advice).toContain("verification mail");
});

test("an unknown username finds its masked tries, and is still stored nowhere", async () => {
  await signIn("Canary-Name-9", "Wrong-1");
  expect(await helpFor("canary-name-9")).toMatchObject({
    diagnosis: { cause: "no_account" },
    entries: [{ reason: "unknown_username" }],
  });
  expect(await dumpDatabase()).not.toMatch(/canary-name-9/i);
});

test("without the Management API, an Auth0 block is read from its log", async () => {
  const user = await auth0Member();
  const auth0 = { source: "auth0", userId: user.id, ip: "192.0.2.8" };
  await plant({
    ...auth0,
    event: "login.blocked",
    outcome: "denied",
    reason: "blocked",
    timestamp: minutesAgo(5),
  });
  expect(await helpFor(user.username)).toMatchObject({
    auth0: { status: "not_configured" },
    diagnosis: { cause: "blocked", sentence: expect.stringContaining("Blocked by Auth0 from 192.0.2.8") },
  });
  expect((await staff.post(`/accounts/${user.id}/auth0-unblocks`)).body.code).toBe("auth0_not_managed");
  await plant({ ...auth0, event: "login.succeeded" });
  expect((await causeFor(user.username)).cause).toBe("none");
});

test("Auth0 is asked for its blocks and to lift them, and each answer is logged for staff only", async () => {
  const user = await auth0Member();
  const tenant = await tenantBlocking(user.username);
  async function unblock() {
    await staff.post(`/accounts/${user.id}/auth0-unblocks`);
    await runJobs();
    return helpFor(user.username);
  }
  tenant.refusesDelete = true;
  expect(await unblock()).toMatchObject({
    diagnosis: { cause: "blocked" },
    auth0: { status: "checked", addresses: ["192.0.2.8"] },
    entries: [{ event: "login.unblock_answered", outcome: "failure" }, { event: "login.unblock_requested" }],
  });
  tenant.refusesDelete = false;
  const lifted = await unblock();
  expect([lifted.auth0.addresses, lifted.entries[0].message]).toEqual([
    [],
    "Auth0 lifted the blocks on Pat Doe",
  ]);
  expect(await sql("SELECT FROM site_log_entry WHERE event LIKE 'login.unblock\\_%'")).toEqual([]);
  expect((await helpFor((await auth0Member()).username)).auth0.status).toBe("unreachable");
});
