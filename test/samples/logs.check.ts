import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { createClinic, createMember, dumpDatabase, serverLog } from "../support";

// Run by .ci/checks/sample-logs, since these files are not part of the project.
const sample = (name) => readFileSync(path.join(process.env.SAMPLES_DIR, name), "utf8");

const { site, manager, staff } = await createClinic();
const reader = await createMember(site, ["audit", "patients"], "Ada Quist");
const oldestFirst = async (user, query) =>
  (await user.get(`/logs?limit=1000&${query}`)).body.entries.reverse();

async function importTwice(user, route, text, count) {
  expect((await user.post(route, text)).body).toMatchObject({ imported: count, rejected: [] });
  expect((await user.post(route, text)).body).toMatchObject({ imported: 0, duplicates: count });
}

async function desktop(source, count) {
  await importTwice(manager, `${site.path}/log-imports`, sample(`data/app-logs/${source}.csv`), count);
  return oldestFirst(manager, `source=${source}`);
}

test("p.d", async () => {
  const entries = await desktop("pd", 10);
  expect([entries[0].timestamp, entries[9].timestamp]).toEqual([
    "2026-03-06T14:01:12.000Z",
    "2026-03-16T19:15:19.000Z",
  ]);
  expect(entries.filter(({ event }) => event === "plan.saved")).toHaveLength(2);
  expect(entries[8].event).toBe("Machine settings viewed");
  const { body } = await reader.post(`${site.path}/patient-reveals`, { entryId: entries[1].id });
  expect(body.fields.medicalRecordNumber).toMatch(/^00\d{6}$/);
});

test("decimal3D", async () => {
  const entries = await desktop("decimal3d", 10);
  expect([entries[4].patientFields, entries[6].patientFields]).toEqual([
    ["action", "medicalRecordNumber"],
    ["action", "beamName"],
  ]);
  expect(
    entries
      .slice(7)
      .map(({ event, timestamp, details }) => [event, timestamp.slice(11, 16), details.timeInferred]),
  ).toEqual([
    ["dicom.exported", "06:40", true],
    ["patient.deleted", "07:10", true],
    ["login.signed_out", "08:05", undefined],
  ]);
});

test("decimal eRT", async () => {
  const entries = await desktop("ert", 8);
  expect(entries[0]).toMatchObject({ timestamp: "2026-07-14T12:45:00.000Z", userId: manager.id });
  expect(entries[7].userId).toBeNull();
  for (const field of ["hardwareId", "dataId", "dataType"]) {
    expect(await oldestFirst(manager, `q=${entries[2].details[field]}`)).toContainEqual(entries[2]);
  }
});

test("no patient field of the samples is anywhere in clear", async () => {
  const entries = (await oldestFirst(manager, "source=pd,decimal3d")).filter(
    ({ patientFields }) => patientFields,
  );
  const revealed = await Promise.all(
    entries.map(({ id }) => reader.post(`${site.path}/patient-reveals`, { entryId: id })),
  );
  const exports = await Promise.all(
    ["csv", "jsonl", "fhir"].map((format) => manager.get(`/logs/export?site=${site.id}&format=${format}`)),
  );
  const everything = [
    await dumpDatabase(),
    ...exports.map(({ body }) => (Buffer.isBuffer(body) ? body : JSON.stringify(body))),
    ...serverLog,
  ].join();
  expect([entries.length, ...exports.map(({ status }) => status)]).toEqual([9, 200, 200, 200]);
  for (const value of revealed.flatMap(({ body }) => Object.values(body.fields))) {
    const literal = value.replace(/[()]/g, "\\$&");
    expect(new RegExp(`\\b${literal}(?!\\w)`, "i").test(everything), value).toBe(false);
  }
});

test("a real tenant's records keep their time, outcome and user, and only staff see them", async () => {
  const text = sample("data/auth0/tenant-logs.jsonl");
  await importTwice(staff, "/auth0/log-imports", text, 47);
  const entries = await oldestFirst(staff, "source=auth0");
  for (const record of text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))) {
    const entry = entries.find(({ details }) => details.log_id === record.log_id);
    expect([entry.timestamp, entry.outcome, entry.username, entry.details.user_id]).toEqual([
      record.date,
      record.type === "fn" ? "failure" : "success",
      record.user_name || null,
      record.user_id || undefined,
    ]);
  }
  expect(await oldestFirst(manager, "source=auth0")).toEqual([]);
});

test("the requirement's three examples read as a success, a failure and a block", async () => {
  const page = sample("user-logging.txt");
  await importTwice(staff, "/auth0/log-imports", page.slice(page.indexOf("```"), page.lastIndexOf("```")), 3);
  const entries = await oldestFirst(staff, "source=auth0&to=2022-05-11");
  expect(entries.map(({ event }) => event)).toEqual(["login.succeeded", "login.failed", "login.blocked"]);
});
