import dns from "node:dns";
import { Webhook } from "standardwebhooks";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { readLedger } from "@/lib/ledger/read-ledger";
import { sealPending } from "@/lib/ledger/sealer";
import { checkDeliverySettings, isPublicAddress } from "@/lib/monitoring/delivery/address-guard";
import { dispatch, startCourier } from "@/lib/monitoring/delivery/courier";
import { backoffMs } from "@/lib/monitoring/delivery/deliver";
import { createClinic, createMember, dumpDatabase, serverLog, sql, withSettings } from "../support";
import { HOST, identity, syslogReceiver, webhookReceiver } from "./receivers";
import { writeEntries } from "./support";

const PATIENTLY = { timeout: 60_000 };
const allow = (networks: string) => withSettings({ DIRECT_DELIVERY_ALLOWED_NETWORKS: networks });

beforeEach(() => {
  const lookup = dns.lookup;
  vi.spyOn(dns, "lookup").mockImplementation((_, ...rest) => lookup("127.0.0.1", ...rest));
});
afterEach(async () => {
  vi.restoreAllMocks();
  await sql("DELETE FROM destination");
});

async function deliverAll() {
  await sealPending();
  await Promise.all(await dispatch(new AbortController().signal));
}

async function setUp(kind: "webhook" | "syslog", { host = HOST, ...fields } = {}) {
  const clinic = await createClinic();
  const { site, manager, staff } = clinic;
  const receiver = await (kind === "webhook" ? webhookReceiver() : syslogReceiver());
  onTestFinished(receiver.close);
  const address =
    kind === "webhook" ? `https://${host}:${receiver.port}/in?token=CANARY-URL` : `${host}:${receiver.port}`;
  const { body } = await manager.post(`${site.path}/destinations`, {
    name: "Security",
    kind,
    address,
    certificate: identity.cert,
    ...fields,
  });
  return {
    ...{ ...clinic, receiver, secret: body.signingSecret, path: `${site.path}/destinations/${body.id}` },
    status: async () => (await staff.get(`${site.path}/destinations`)).body.destinations[0],
    sequences: () =>
      receiver.requests.flatMap((request) =>
        JSON.parse(request.body).data.entries.map(({ sequence }) => sequence),
      ),
    ledger: () => readLedger(site.id, 0, 1000),
  };
}

test("a webhook gets its site's entries in order, signed as Standard Webhooks says, and no secret is stored in clear", async () => {
  allow("127.0.0.1");
  const { site, receiver, secret, status, ledger } = await setUp("webhook", {
    certificate: identity.cert + identity.key,
  });
  await writeEntries(site, 250, { patient: { mrn: "CANARY-MRN" } });
  await writeEntries((await createClinic()).site, 1);
  await deliverAll();

  const payloads = receiver.requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  expect(payloads.flatMap(({ data }) => data.entries.map(({ id }) => id))).toEqual(
    (await ledger()).map(({ id }) => id),
  );
  expect(payloads[0]).toMatchObject({
    type: "log.entries",
    data: { checkpoint: expect.stringContaining("\n251\n") },
  });
  const [{ body, headers, url }] = receiver.requests;
  expect(() => new Webhook(secret).verify(body.replace("Name", "Nome"), headers)).toThrow();
  expect(url).toBe("/in?token=CANARY-URL");
  expect(await status()).toMatchObject({ status: "active", delivered: 251 });
  const kept = [await dumpDatabase(), JSON.stringify([payloads, await status()]), ...serverLog].join();
  for (const hidden of ["CANARY", "PRIVATE KEY", secret.slice("whsec_".length)])
    expect(kept).not.toContain(hidden);
});

test("a failed batch waits, is sent again under the same id, and can be replayed", async () => {
  allow("127.0.0.1");
  const { manager, receiver, path, status, sequences } = await setUp("webhook");
  receiver.answer = (response) => response.writeHead(503).end("internal detail");
  await deliverAll();
  await deliverAll();
  expect(await status()).toMatchObject({
    status: "failing",
    failures: 1,
    delivered: 0,
    lastError: "The receiver answered 503.",
  });
  expect([1, 2, 3, 50, 5000].map(backoffMs)).toEqual([5000, 10_000, 20_000, 900_000, 900_000]);

  receiver.answer = (response) => response.end();
  await sql("UPDATE destination SET retry_at = now() - interval '1 second'");
  await deliverAll();
  expect(await status()).toMatchObject({ status: "active", delivered: 1, lastError: null });

  expect((await manager.post(`${path}/replays`, { fromSequence: 3 })).status).toBe(422);
  await manager.post(`${path}/replays`, { fromSequence: 1 });
  await deliverAll();
  expect(sequences()).toEqual([1, 1, 1, 2, 3]);
  const [failed, retried, replayed] = receiver.requests.map(({ headers }) => headers["webhook-id"]);
  expect([retried === failed, replayed === failed]).toEqual([true, false]);
});

test("a replay is not undone by the batch that was in flight", async () => {
  allow("127.0.0.1");
  const { manager, receiver, path, sequences } = await setUp("webhook");
  receiver.answer = async (response) => {
    receiver.answer = (next) => next.end();
    await manager.post(`${path}/replays`, { fromSequence: 1 });
    response.end();
  };
  await deliverAll();
  expect(sequences()).toEqual([1, 1]);
});

test("a receiver that never answers delays nobody, on two servers", async () => {
  allow("127.0.0.1");
  const dead = await setUp("webhook");
  dead.receiver.answer = () => undefined;
  await sealPending();
  const stops = [await startCourier(), await startCourier()];
  await expect.poll(dead.sequences, PATIENTLY).toEqual([1]);
  const live = await setUp("webhook");
  await sealPending();
  await expect.poll(async () => (await live.status()).delivered, PATIENTLY).toBe(1);
  await Promise.all(stops.map((stop) => stop()));
  expect([live.sequences(), dead.sequences()]).toEqual([[1], [1]]);
  expect(await dead.status()).toMatchObject({ delivered: 0, failures: 0 });
});

test.each([["manage"], ["audit"]])(
  "with only %s, nobody sets up delivery, and an owner's delivery pauses",
  async (left) => {
    allow("127.0.0.1");
    const { site, manager, staff, path, status, sequences, ledger } = await setUp("webhook");
    const successor = await createMember(site, ["order", "manage", "audit"]);
    await staff.put(`${site.path}/users/${manager.id}/permissions`, { permissions: [left] });
    await deliverAll();
    expect([sequences(), (await status()).status]).toEqual([[], "suspended"]);
    const answers = [
      await manager.get(`${site.path}/destinations`),
      await manager.post(`${site.path}/destinations`, { name: "Mine", kind: "syslog", address: HOST }),
      await manager.put(`${path}/paused`, { paused: false }),
    ];
    expect(answers.map((answer) => answer.status)).toEqual([403, 403, 403]);

    await successor.put(`${path}/paused`, { paused: false });
    await deliverAll();
    expect(await status()).toMatchObject({ status: "active", ownerId: successor.id });
    expect(sequences()).toEqual((await ledger()).map(({ sequence }) => sequence));
    expect((await ledger()).filter(({ event }) => event === "delivery.suspended")).toHaveLength(1);
  },
);

test("a token cannot start a delivery, which would outlive it", async () => {
  const { site, manager, path } = await setUp("syslog");
  const { body } = await manager.post(`${site.path}/tokens`, { name: "Script", scopes: ["manage", "audit"] });
  const token = manager.with({ authorization: `Bearer ${body.secret}` });
  const answers = [
    await token.post(`${site.path}/destinations`, { name: "Mine", kind: "syslog", address: HOST }),
    await token.put(`${path}/paused`, { paused: true }),
    await token.put(`${path}/paused`, { paused: false }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([403, 200, 403]);
});

test("one site cannot reach another's destination", async () => {
  const [{ site, path }, other] = [await setUp("syslog"), await createClinic()];
  expect((await other.manager.delete(path.replace(site.path, other.site.path))).status).toBe(404);
});

test("syslog gets one RFC 5424 message for each entry, and a receiver that hangs up gets them again", async () => {
  allow("127.0.0.0/8");
  const { site, manager, receiver, path, status, ledger } = await setUp("syslog");
  await writeEntries(site, 1, { outcome: "denied", parameters: { name: "Größe\n12 <1>1 注文" } });
  receiver.hangUp = true;
  await deliverAll();
  expect(await status()).toMatchObject({ status: "failing", delivered: 0 });

  receiver.hangUp = false;
  await manager.post(`${path}/tests`);
  await deliverAll();
  expect((await status()).test).toMatchObject({ state: "passed", error: null });
  await deliverAll();
  const parsed = receiver.messages.map((text) =>
    /^<(\d+)>1 \S+Z localhost decimal-direct - (\S+) - (\{.*\})$/.exec(text),
  );
  expect(parsed.map(([, priority, event]) => `${priority} ${event}`)).toEqual([
    "110 log.test",
    "110 delivery.created",
    "108 site.info_updated",
    "110 delivery.tested",
  ]);
  const { id, parameters } = (await ledger())[1];
  expect(JSON.parse(parsed[2][3])).toMatchObject({ sequence: 2, id, parameters });
});

test.each([
  ["webhook", HOST],
  ["webhook", "127.0.0.1"],
  ["webhook", "2130706433"],
  ["webhook", "[::ffff:127.0.0.1]"],
  ["syslog", HOST],
  ["syslog", "127.0.0.1"],
  ["syslog", "2130706433"],
])("a %s at %s, on loopback, is refused without a connection", async (kind, host) => {
  const { receiver, status } = await setUp(kind, { host });
  await deliverAll();
  expect((await status()).lastError).toContain("loopback, private or link-local");
  expect(receiver.sockets).toEqual([]);
});

test("the address is judged again at each connection", async () => {
  allow("127.0.0.1");
  const { site, receiver, status } = await setUp("webhook");
  await deliverAll();
  allow("");
  await writeEntries(site, 1);
  await deliverAll();
  expect(await status()).toMatchObject({ status: "failing", delivered: 1 });
  expect([receiver.sockets.length, dns.lookup.mock.calls.filter(([name]) => name === HOST).length]).toEqual([
    1, 2,
  ]);
});

test("a redirect is not followed, and an unknown certificate is not trusted", async () => {
  allow("127.0.0.1");
  const [moved, unknown] = [await setUp("webhook"), await setUp("syslog", { certificate: undefined })];
  moved.receiver.answer = (response) => response.writeHead(307, { location: "/elsewhere" }).end();
  await deliverAll();
  expect((await moved.status()).lastError).toContain("does not follow");
  expect(moved.receiver.requests).toHaveLength(1);
  expect((await unknown.status()).lastError).toContain("not from a trusted authority");
});

// These are only compared as text: nothing connects to them.
test("which addresses count as public", () => {
  const refused = [
    ...[
      "0.0.0.0",
      "10.1.2.3",
      "100.64.0.1",
      "127.9.9.9",
      "169.254.1.1",
      "172.31.255.255",
      "192.168.0.1",
      "255.255.255.255",
    ],
    ...[
      "::",
      "::1",
      "::ffff:10.0.0.1",
      "::ffff:a00:1",
      "::10.0.0.1",
      "64:ff9b::a00:1",
      "2002:a00:1::",
      "fd00::1",
      "fe80::1",
      "ff02::1",
    ],
  ];
  expect(refused.filter(isPublicAddress)).toEqual([]);
  const accepted = ["172.32.0.1", "100.128.0.1", "::ffff:172.32.0.1", "2a00::1"];
  expect(accepted.filter(isPublicAddress)).toEqual(accepted);
});

test("a bad address or setting is named", async () => {
  const { site, manager } = await createClinic();
  for (const [kind, address] of [
    ["webhook", `http://${HOST}`],
    ["syslog", `${HOST}:99999`],
    ["syslog", `https://${HOST}`],
  ]) {
    const { body } = await manager.post(`${site.path}/destinations`, { name: "Bad", kind, address });
    expect(body.errors).toMatchObject([{ field: "address" }]);
  }
  allow("the intranet");
  expect(checkDeliverySettings).toThrow("DIRECT_DELIVERY_ALLOWED_NETWORKS must be");
});
