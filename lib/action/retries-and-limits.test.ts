import { describe, expect, test } from "vitest";
import { networkOf } from "@/lib/auth/client-address";
import { logFloods } from "@/lib/auth/limits/floods";
import {
  createClinic,
  PASSWORD,
  sql,
  statusesOf,
  stranger,
  unique,
  upload,
  whileLogRefuses,
  withSettings,
} from "@/test/support";

const times = (count, send) => Promise.all(Array.from({ length: count }, send));

describe("an Idempotency-Key", () => {
  const keyed = (client) => client.with({ "idempotency-key": "key-1" });

  test("makes one change and one entry of concurrent retries, and refuses other content", async () => {
    const { site, member, manager } = await createClinic();
    const answers = await times(6, () => upload(keyed(member), site, "a.dec", "bytes"));
    expect(new Set(answers.map(({ status, body }) => JSON.stringify([status, body]))).size).toBe(1);
    expect(answers.flatMap(({ entries }) => entries)).toMatchObject([{ outcome: "success" }]);
    expect(answers.filter(({ headers }) => headers.has("idempotent-replayed"))).toHaveLength(5);
    expect((await upload(keyed(member), site, "a.dec", "other")).body.code).toBe("idempotency_mismatch");

    // Another caller, another route and another day each have their own keys.
    expect((await upload(keyed(manager), site, "a.dec", "bytes")).entry.outcome).toBe("success");
    const order = { fileIds: [answers[0].body.id], priority: "rush" };
    expect((await keyed(member).post(`${site.path}/orders`, order)).status).toBe(201);
    await sql("UPDATE idempotent_answer SET expires_at = expires_at - interval '24 hours 1 second'");
    expect((await upload(keyed(member), site, "a.dec", "other")).status).toBe(201);
  });

  test("is not used up by a failure, and must be well formed", async () => {
    const { site, member } = await createClinic();
    const send = () => upload(keyed(member), site, "a.dec", "bytes");
    expect((await whileLogRefuses("outcome = 'success'", send)).status).toBe(500);
    expect((await send()).entry.outcome).toBe("success");
    expect((await upload(member.with({ "idempotency-key": "k".repeat(256) }), site)).status).toBe(400);
  });
});

describe("past a limit", () => {
  /** Ends the minute, and gives the counts of the entries that this makes. */
  async function floodCounts(condition) {
    await sql("UPDATE flood SET ends_at = ends_at - interval '1 minute'");
    await logFloods.perform({});
    const rows = await sql(
      `SELECT details FROM log_entry WHERE event = 'access.rate_limited' AND ${condition}`,
    );
    return rows.map(({ details }) => details.count);
  }

  test("refusals are counted into one entry, and allowed requests still work", async () => {
    withSettings({ DIRECT_REFUSALS_PER_MINUTE: "5" });
    const { site, member } = await createClinic();
    const answers = await times(40, () => member.patch(site.path, {}));
    expect(statusesOf(answers)).toEqual([...Array(5).fill(403), ...Array(35).fill(429)]);
    expect(answers.flatMap(({ entries }) => entries)).toHaveLength(5);
    expect((await upload(member, site)).status).toBe(201);
    expect(await sql("SELECT FROM graphile_worker.jobs WHERE task_identifier = 'log-floods'")).toHaveLength(
      1,
    );
    expect(await floodCounts(`user_id = ${member.id} AND audience = '{${site.id}}'`)).toEqual([35]);
  });

  test("a server that has counted nothing refuses too, with Retry-After", async () => {
    withSettings({ DIRECT_REQUESTS_PER_MINUTE: "2" });
    const { member, manager } = await createClinic();
    for (const turn of [1, 2]) expect((await member.get("/me")).status, `request ${turn}`).toBe(200);
    globalThis.directTallies.byKey.clear();
    const { status, headers } = await member.get("/me");
    expect(status).toBe(429);
    expect(Number(headers.get("retry-after"))).toSatisfy((seconds) => seconds >= 1 && seconds <= 60);
    expect((await manager.get("/me")).status).toBe(200);

    globalThis.directTallies.byKey.clear();
    await sql("UPDATE rate_window SET ends_at = ends_at - interval '1 minute'");
    expect((await member.get("/me")).status).toBe(200);
  });

  test("ever-new usernames from one address stop being logged, while sign-ins that work never count", async () => {
    withSettings({ DIRECT_REFUSALS_PER_MINUTE: "3" });
    const { member } = await createClinic();
    const signIn = (username, address = "192.0.2.99") =>
      stranger.from(address).post("/auth/token", { username, password: PASSWORD });
    for (let turn = 0; turn < 5; turn++) expect((await signIn(member.username)).status).toBe(200);
    const answers = await times(20, () => signIn(unique("nobody")));
    expect(statusesOf(answers)).toEqual([...Array(3).fill(401), ...Array(17).fill(429)]);
    expect((await signIn(member.username, "192.0.2.98")).status).toBe(200);
    expect(await floodCounts("ip = '192.0.2.99'")).toEqual([17]);
  });

  test("an IPv6 address counts as its network", () => {
    expect(["2001:db8::1", "2001:db8:0:0:9:9:9:9", "::1", "192.0.2.1"].map(networkOf)).toEqual([
      "2001:db8:0:0::/64",
      "2001:db8:0:0::/64",
      "0:0:0:0::/64",
      "192.0.2.1",
    ]);
  });
});
