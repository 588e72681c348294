import { describe, expect, test } from "vitest";
import { db } from "@/lib/platform/database";
import { currentKey } from "@/lib/platform/keys";
import { createClinic, dumpDatabase, entriesOf, sql, withSettings } from "@/test/support";
import { append } from "./append";
import { decryptFields } from "./patient-fields";
import { localContext } from "./request-context";

const DRAFT = {
  event: "site.created",
  outcome: "success",
  actor: null,
  scope: "staff",
  route: null,
} as const;

test.each(
  ["log_entry", "site_log_entry"].flatMap((table) => [
    `UPDATE ${table} SET event = 'x'`,
    `DELETE FROM ${table}`,
    `TRUNCATE ${table}`,
  ]),
)("%s is refused", async (statement) => {
  await expect(sql(statement)).rejects.toThrow("is append-only");
});

test("an entry keeps its names when the site is renamed and the user removed", async () => {
  const { site, manager, member } = await createClinic();
  const { entry } = await member.patch(site.path, {});
  await manager.patch(site.path, { name: "Renamed" });
  await manager.patch(`${site.path}/users/${member.id}`, { lastName: "Park" });
  await manager.delete(`${site.path}/users/${member.id}`);
  expect(entry).toMatchObject({ actorName: "Lee Chen", siteName: "Lakeside Oncology" });
  expect((await manager.get(`/logs?site=${site.id}&user=${member.id}`)).body.entries).toEqual([entry]);
});

test("patient fields are stored encrypted, and open only for their own entry", async () => {
  const patient = { mrn: "MRN-0042-X", name: "Quentin Example" };
  const [id, otherId] = await append(db(), localContext(), { ...DRAFT, patient }, { ...DRAFT, patient });
  const [row, twin] = await db().logEntry.findMany({
    where: { id: { in: [id, otherId] } },
    orderBy: { id: "asc" },
  });
  const { secret } = currentKey("patient");
  const dump = await dumpDatabase();
  for (const value of Object.values(patient)) {
    expect(dump.includes(value) || dump.includes(Buffer.from(value).toString("hex"))).toBe(false);
  }
  expect(decryptFields(id, row.patientCiphertext, secret)).toEqual(patient);
  expect(() => decryptFields(otherId, row.patientCiphertext, secret)).toThrow();
  expect(row.patientCommitment).not.toBe(twin.patientCommitment);
});

test("a NUL or a lone surrogate, in a value or a key, gets a stand-in", async () => {
  const context = localContext();
  const changes = [{ field: "x", before: { "a\0b": "\ud800" }, after: null }];
  await append(db(), context, { ...DRAFT, parameters: { name: "a\0b" }, changes });
  expect(await entriesOf(context.requestId)).toMatchObject([
    { parameters: { name: "a␀b" }, changes: [{ before: { "a␀b": "\ufffd" } }] },
  ]);
});

describe("the request's origin", async () => {
  const { site, manager } = await createClinic();
  const logged = async (headers) => (await manager.with(headers).patch(site.path, {})).entry;

  test("a long user agent is kept to 2,000 characters, and marked if cut", async () => {
    const agent = "u".repeat(2000);
    expect((await logged({ "user-agent": agent })).userAgent).toBe(agent);
    expect((await logged({ "user-agent": `${agent}u` })).userAgent).toBe(`${agent}…[cut]`);
  });

  test("a client chooses neither its address nor its request id", async () => {
    const entry = await logged({ "x-forwarded-for": "203.0.113.9", "x-request-id": "mine" });
    expect(entry.ip).toBe("192.0.2.7");
    expect(entry.requestId).not.toBe("mine");
  });

  test.each([
    ["203.0.113.9, 198.51.100.7", "198.51.100.7"],
    ["2001:db8::1", "2001:db8::1"],
    ["[2001:db8::1]:443", "2001:db8::1"],
    ["192.0.2.5:8080", "192.0.2.5"],
    ["::ffff:192.0.2.5", "192.0.2.5"],
    ["203.0.113.9, unknown", null],
  ])("a trusted proxy's %s is stored as %s", async (forwarded, ip) => {
    withSettings({ DIRECT_TRUSTED_PROXIES: "192.0.2.7" });
    expect(await logged({ "x-forwarded-for": forwarded })).toMatchObject({ outcome: "success", ip });
  });
});
