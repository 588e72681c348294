import { once } from "node:events";
import { createServer } from "node:http";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { db } from "@/lib/platform/database";
import { DAY_MS } from "@/lib/platform/time";
import {
  createClinic,
  createStaff,
  createUser,
  dumpDatabase,
  join,
  sql,
  stranger,
  unique,
  withSettings,
} from "@/test/support";
import { takeMail } from "@/test/support/jobs";
import { ManagementApi } from "./management-api";
import { pollAuth0 } from "./poll";

// These records are made up, after Auth0's documentation.
const SECRET = "Bearer a-made-up-secret-for-the-log-stream";
const stream = (body) => stranger.with({ authorization: SECRET }).post("/auth0/logs", body);
const record = (type, fields = {}) => ({
  log_id: unique("9002"),
  date: new Date().toISOString(),
  type,
  ...fields,
});
const envelope = ({ log_id, ...data }) => JSON.stringify({ log_id, data });
const auth0User = () => createUser({ username: `${unique("pat")}@example.com`, auth0Sub: unique("auth0|") });

beforeEach(() => withSettings({ AUTH0_WEBHOOK_AUTHORIZATION: SECRET }));

test("the webhook takes its three formats, and stores a record once by whichever way it comes", async () => {
  const [one, two, three] = ["s", "slo", "brand_new"].map((type) => record(type));
  expect(
    (await stranger.with({ authorization: `${SECRET}x` }).post("/auth0/logs", envelope(one))).status,
  ).toBe(401);
  expect((await stream(envelope(one))).body.imported).toBe(1);
  expect((await stream(`[${envelope(one)},${envelope(two)},${envelope(two)}]`)).body).toMatchObject({
    imported: 1,
    duplicates: 2,
  });
  expect((await stream(`${envelope(two)}\n${envelope(three)}\n`)).entries).toMatchObject([
    { event: "brand_new", source: "auth0" },
  ]);
  const file = JSON.stringify([one, { ...two, log_id: undefined }]);
  expect((await (await createStaff()).post("/auth0/log-imports", file)).body).toMatchObject({
    imported: 0,
    duplicates: 2,
  });
});

test("a bad record is set aside once, and no credential is stored", async () => {
  const details = {
    oldPassword: "CANARY-1",
    auth: { refresh_token: "CANARY-1" },
    request: { method: "post", path: "/x?code=CANARY-1", body: { sink: { anyName: "CANARY-1" } } },
    "a\0b": "a\0b",
  };
  const body = [
    '{"log_id":"cut-off","details":{"password":"CANARY-1","list":["a",',
    JSON.stringify(record("sapi", { details })),
    JSON.stringify({ ...record("s", { details }), date: "soon" }),
    JSON.stringify(record("fu", { user_name: "CANARY-1", description: "No user CANARY-1" })),
  ].join("\n");
  const { body: report, entries } = await stream(body);
  expect(report).toMatchObject({ imported: 2, rejected: [{ line: 1 }, { line: 3 }] });
  expect(entries[0].details.details).toMatchObject({ request: { method: "post" }, "a␀b": "a␀b" });
  await stream(body);
  const { setAside } = (await (await createStaff()).get("/sources")).body;
  expect(setAside.map(({ reason }) => reason).sort()).toEqual([
    "The date cannot be read",
    "The record is not valid JSON",
  ]);
  expect(await dumpDatabase()).not.toMatch(/canary/i);
});

test("sign-ins are Direct's own events, linked to the user, and an exchange is not a second one", async () => {
  const user = await auth0User();
  const { auth0Sub } = await db().user.findUnique({ where: { id: user.id } });
  const bySub = ["s", "seacft", "slo"].map((type) => record(type, { user_id: auth0Sub }));
  const byName = ["fp", "limit_wc"].map((type) =>
    record(type, { user_id: "", user_name: user.username.toUpperCase() }),
  );
  expect(
    (await stream([...bySub, ...byName])).entries.map(({ event, outcome, userId }) => [
      event,
      outcome,
      userId,
    ]),
  ).toEqual([
    ["login.succeeded", "success", user.id],
    ["auth0.token_exchanged", "success", user.id],
    ["login.signed_out", "success", user.id],
    ["login.failed", "failure", user.id],
    ["login.blocked", "denied", user.id],
  ]);
});

test("pasted records without an id or a code read as a success, a failure and a block", async () => {
  const pasted = `Login.json
{
  "date": "2021-02-01T10:00:00.000Z",
  "type": "Success Exchange",
  "user_id": "<REDACTED>",
}
{ "date": "2021-02-01T11:00:00.000Z", "description": "Wrong email or password.", "ip": "<REDACTED>" }
{ "date": "2021-02-01T12:00:00.000Z", "description": "User (<REDACTED>) attempted 10 consecutive logins unsuccessfully.", "user_id": "" }`;
  const staff = await createStaff();
  expect((await staff.post("/auth0/log-imports", pasted)).body).toMatchObject({ imported: 3, rejected: [] });
  expect((await staff.post("/auth0/log-imports", pasted)).body.duplicates).toBe(3);
  const { entries } = (await staff.get("/logs?source=auth0&to=2021-12-31")).body;
  expect(entries.map(({ event }) => event)).toEqual(["login.blocked", "login.failed", "login.succeeded"]);
});

test("a manager gets a member's entries only by release, and only from the time of membership", async () => {
  const [{ site, manager, staff }, user] = [await createClinic(), await auth0User()];
  const signIn = async (fields = {}) =>
    (await stream([record("s", { user_name: user.username, ...fields })])).entry;
  await signIn({ date: "2020-06-01T00:00:00Z" });
  await staff.post(`${site.path}/assignments`, {
    username: user.username,
    firstName: "Pat",
    lastName: "Doe",
    permissions: [],
  });
  const during = await signIn();
  await manager.delete(`${site.path}/users/${user.id}`);
  await signIn();

  const asked = await manager.post(`${site.path}/auth0-requests`, {
    userId: user.id,
    from: "2020-01-01",
    to: "2099-01-01",
  });
  const path = `/auth0-requests/${asked.body.id}`;
  expect((await manager.get(`${path}/entries`)).status).toBe(403);
  const seen = (await staff.get(`${path}/entries`)).body;
  await signIn({ date: during.timestamp });
  const released = await staff.post(`${path}/release`, { asOf: seen.asOf });
  expect(released.entry).toMatchObject({
    siteId: site.id,
    message: expect.stringContaining("1 Auth0 entry of Pat Doe to Dana Reyes"),
  });
  expect((await manager.get(`${path}/entries`)).body.entries).toEqual([during]);
  expect((await staff.post(`${path}/decline`, {})).status).toBe(409);
  expect(await takeMail()).toContainEqual(
    expect.objectContaining({ to: manager.email, subject: expect.stringContaining("released") }),
  );
  for (const query of ["source=auth0", `source=auth0&site=${site.id}`, `id=${during.id}`]) {
    for (const reader of [manager, user])
      expect((await reader.get(`/logs?${query}`)).body.entries ?? []).toEqual([]);
  }
});

test("a declined request gives nothing, and a member's own request is in no site's log", async () => {
  const [{ site, staff }, user] = [await createClinic(), await auth0User()];
  await join(site, user, ["order"]);
  const { body } = await user.post("/me/auth0-requests", { from: "2020-01-01", to: "2099-01-01" });
  await staff.post(`/auth0-requests/${body.id}/decline`, { note: "Please call us" });
  expect((await user.get(`/auth0-requests/${body.id}`)).body).toMatchObject({
    status: "declined",
    note: "Please call us",
  });
  expect((await user.get(`/auth0-requests/${body.id}/entries`)).status).toBe(403);
  expect(await sql("SELECT FROM site_log_entry WHERE site_id = $1", site.id)).toEqual([]);
});

/** A tenant's Management API. Its records are in id order, which is not date order. */
async function startTenant() {
  const prefix = unique("t");
  const tenant = { records: [], tokens: 0, limitOnceFor: 0, limitedUntil: 0, tooEarly: 0, made: 0 };
  const server = createServer((request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, origin);
    const answer = (status, body, headers = {}) =>
      response.writeHead(status, headers).end(JSON.stringify(body));
    if (pathname === "/oauth/token")
      return answer(200, { access_token: `token-${++tenant.tokens}`, expires_in: 86_400 });
    if (request.headers.authorization !== `Bearer token-${tenant.tokens}`) return answer(401, {});
    if (Date.now() < tenant.limitedUntil) tenant.tooEarly++;
    const from = query.get("from");
    if (!from)
      return answer(200, tenant.records.toSorted((a, b) => a.date.localeCompare(b.date)).slice(0, 100));
    if (tenant.limitOnceFor) {
      const reset = Math.ceil(Date.now() / 1000) + tenant.limitOnceFor;
      Object.assign(tenant, { limitOnceFor: 0, limitedUntil: reset * 1000 });
      return answer(429, {}, { "x-ratelimit-reset": reset });
    }
    // Short pages, which must not pass for the last.
    const page = tenant.records.filter(({ log_id }) => log_id > from).slice(0, 60);
    answer(200, page, {
      link: `<${origin}/api/v2/logs?from=${page.at(-1)?.log_id ?? from}&take=100>; rel="next"`,
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  withSettings({
    AUTH0_MANAGEMENT_DOMAIN: origin,
    AUTH0_MANAGEMENT_CLIENT_ID: "id",
    AUTH0_MANAGEMENT_CLIENT_SECRET: "secret",
  });
  return Object.assign(tenant, {
    add(count, time = Date.now()) {
      for (let at = 0; at < count; at++) {
        const log_id = `${prefix}-${String(++tenant.made).padStart(50, "0")}`;
        tenant.records.push({
          log_id,
          type: "s",
          date: new Date(time + at * 10 - (at % 2) * 15).toISOString(),
        });
      }
    },
    /** As a new process would: with nothing but the database. */
    pollAfterRestart: () => pollAuth0(new ManagementApi({ origin, clientId: "id", clientSecret: "secret" })),
    stored: async () =>
      (await sql("SELECT FROM log_entry WHERE details->>'log_id' LIKE $1", `${prefix}-%`)).length,
    state: async () => (await (await createStaff()).get("/sources")).body.poller,
  });
}

test("the poller reads every record once, waits out a 429, and keeps its place across restarts", async () => {
  const tenant = await startTenant();
  await tenant.pollAfterRestart();
  tenant.add(150);
  tenant.limitOnceFor = 1;
  await tenant.pollAfterRestart();
  expect([await tenant.stored(), tenant.tokens]).toEqual([150, 2]);
  tenant.add(70);
  await tenant.pollAfterRestart();
  expect([await tenant.stored(), await tenant.state()]).toMatchObject([220, { error: null, gap: null }]);

  tenant.limitOnceFor = 600;
  await tenant.pollAfterRestart();
  await tenant.pollAfterRestart();
  expect([tenant.tooEarly, (await tenant.state()).error]).toEqual([0, "Auth0's rate limit was reached"]);
});

test("a position that has aged out is warned of, and polling goes on", async () => {
  const tenant = await startTenant();
  const longAgo = Date.now() - 9 * DAY_MS;
  tenant.add(1, longAgo);
  await tenant.pollAfterRestart();
  await db().auth0Poll.updateMany({ data: { caughtUpAt: new Date(longAgo) } });
  tenant.records = [];
  tenant.add(3);
  await tenant.pollAfterRestart();
  expect([await tenant.stored(), (await tenant.state()).gap.from]).toEqual([
    4,
    new Date(longAgo).toISOString(),
  ]);
  expect(await sql("SELECT FROM log_entry WHERE event = 'auth0.records_missed'")).toHaveLength(1);
});
