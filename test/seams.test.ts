import { expect, test } from "vitest";
import { checkDatabase } from "@/lib/ledger/check/check-database";
import { db } from "@/lib/platform/database";
import { readEvent } from "@/lib/sources/desktop/read-event";
import { Client, createClinic, dumpDatabase, join, serverLog, sql, stranger } from "./support";
import { catchUp, minutesAgo, plant } from "./support/monitoring";

// Faults that lie between two features, where neither one's tests would look.

test.each([
  ["audits both", ["order", "audit"]],
  ["only orders at the other", ["order"]],
])("what someone who %s sites asks about one is not told to the other", async (_, permissions) => {
  const [here, there] = await Promise.all([createClinic(), createClinic("Hillcrest")]);
  const person = here.manager;
  await join(there.site, person, permissions);
  await person.post("/alerts/999999/acknowledgement", { note: "Marker" });
  await person.get("/logs/export?format=bundle&q=user:Marker");
  await person.get("/logs?q=user:Marker");
  await person.post("/me/auth0-requests", { purpose: "Marker" });

  expect(JSON.stringify((await person.get("/logs?mine=true")).body)).toContain("Marker");
  const shown = await sql("SELECT e::text FROM log_entry e WHERE audience && $1", [
    here.site.id,
    there.site.id,
  ]);
  expect(JSON.stringify(shown)).not.toMatch(/marker/i);
});

test("a saved search's name is stored nowhere in clear, and a broken search stops nobody's alerts", async () => {
  const { site, manager } = await createClinic();
  expect((await manager.get("/logs?q=ip:2001:db8::/6.4")).status).toBe(422);
  const [working, broken] = await Promise.all(
    ["Quill 00482913", "Broken"].map(async (name) => {
      const { id } = (await manager.post("/me/searches", { name, site: site.id, q: "event:application.*" }))
        .body;
      await manager.put(`/me/search-alerts/${id}`, { watched: true });
      return id;
    }),
  );
  await db().savedSearch.update({ where: { id: broken }, data: { ciphertext: new Uint8Array(40) } });
  await manager.put(`${site.path}/applications/pd`, { version: "5.4.5", channel: "clinical" });
  await catchUp();

  expect((await manager.get(`/alerts?site=${site.id}`)).body.alerts).toMatchObject([
    { message: "1 new entry matches your saved search “Quill 00482913”" },
    { rule: "clinical_version_changed" },
  ]);
  expect(serverLog.filter((line) => line.includes("could not be checked")).join()).toContain(broken);
  expect(await dumpDatabase()).toContain(working);
  expect(await dumpDatabase()).not.toMatch(/Quill|00482913/);
});

test("a desktop log's sign-ins do not decide what staff are told", async () => {
  const { site, member, staff } = await createClinic();
  await stranger.post("/auth/token", { username: member.username, password: "Wrong-1" });
  const claim = {
    source: "pd",
    event: "login.succeeded",
    userId: member.id,
    audience: [site.id],
    importId: 1,
  };
  await plant(
    ...Array.from({ length: 40 }, (_, index) => ({ ...claim, timestamp: minutesAgo(index % 2 ? -60 : 0) })),
  );
  const { body } = await staff.get(`/sign-in-help?username=${member.username}`);
  expect(body.diagnosis.cause).toBe("wrong_password");
  expect(body.entries.filter(({ source }) => source === "pd")).toHaveLength(20);
});

test("a token for reading cannot write entries in its owner's name", async () => {
  const { site, manager } = await createClinic();
  const { body } = await manager.post(`${site.path}/tokens`, {
    name: "Reader",
    scopes: ["audit"],
    expiresInDays: 1,
  });
  const token = new Client({ authorization: `Bearer ${body.secret}` });
  const answers = [
    await token.post("/application-logins", { siteId: site.id, application: "pd" }),
    await token.post(`${site.path}/application-logs`, { application: "pd", events: [] }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([403, 403]);
});

test.each([
  ["Opened patient John Smith", "patient.opened", ["action"]],
  ["Archived plan for Ottoline Quill", "desktop.other", ["action"]],
  ["Patient Archived", "Patient Archived", []],
  ["Export Dose Matrix", "Export Dose Matrix", []],
])("eRT's event %j is stored as %j", (text, event, encrypted) => {
  const read = readEvent(text, "ert", {});
  expect([read.event, Object.keys(read.patient)]).toEqual([event, encrypted]);
});

test("imported patient fields pass the integrity check, also once voided, but not if their key just vanishes", async () => {
  const { site, manager } = await createClinic();
  const importAt = async (time) =>
    (
      await manager.post(
        `${site.path}/log-imports`,
        `username,medicalRecordNumber,logDate,logEvent\nlee,77120345,2026-03-06 ${time},Plan Open\n`,
      )
    ).body.id;
  const [kept, voided] = [await importAt("08:00:00"), await importAt("09:00:00")];
  await manager.post(`${site.path}/log-imports/${voided}/void`);
  expect((await checkDatabase()).findings.faults).toEqual([]);
  await sql("UPDATE log_import SET wrapped_key = NULL, voided_at = now() WHERE id = $1", kept);
  expect((await checkDatabase()).findings.faults).toMatchObject([{ kind: "patient" }]);
});
