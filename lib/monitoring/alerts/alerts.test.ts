import { once } from "node:events";
import { Logger, runOnce } from "graphile-worker";
import { SMTPServer } from "smtp-server";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { sealPending } from "@/lib/ledger/sealer";
import { db, pool } from "@/lib/platform/database";
import { sendMail } from "@/lib/platform/mail";
import {
  createClinic,
  createMember,
  join,
  PASSWORD,
  placeOrder,
  sql,
  stranger,
  unique,
  withSettings,
} from "@/test/support";
import { parseMail, takeMail } from "@/test/support/jobs";
import { catchUp, minutesAgo, plant } from "@/test/support/monitoring";
import { isQuiet, noticeQuietSources } from "./notice-quiet-sources";
import { raiseAlerts } from "./raise-alerts";

let site, manager, member, staff, seenUpTo;

beforeEach(async () => {
  await catchUp();
  await takeMail();
  await sql("UPDATE alert_progress SET mailed_at = NULL");
  await sql("UPDATE alert SET mail_due = false, acknowledged_at = now()");
  [{ seenUpTo }] = await sql(`SELECT coalesce(max(id), 0) AS "seenUpTo" FROM alert`);
  ({ site, manager, member, staff } = await createClinic());
});

/** The alerts raised in this test, as a reader gets them. */
async function alertsOf(reader = manager) {
  await catchUp();
  return (await reader.get("/alerts")).body.alerts.filter(({ id }) => id > seenUpTo);
}
const rulesOf = async (reader?) => (await alertsOf(reader)).map(({ rule }) => rule).sort();

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const byMember = (facts) => ({
  userId: member.id,
  username: member.username,
  actorName: "Lee Chen",
  audience: [site.id],
  ...facts,
});
const failure = (minutes, facts = {}) =>
  byMember({ event: "login.failed", outcome: "failure", timestamp: minutesAgo(minutes), ...facts });
const guess = (username, address = "192.0.2.7") =>
  stranger.from(address).post("/auth/token", { username, password: "Wrong-123" });
const setPermissions = (permissions, by = manager) =>
  by.put(`${site.path}/users/${member.id}/permissions`, { permissions });
const chooseVersion = (version, channel = "clinical") =>
  manager.put(`${site.path}/applications/pd`, { version, channel });

describe("each rule fires, and not on a near miss", () => {
  test("account blocked", async () => {
    for (let tries = 0; tries < 9; tries++) await guess(member.username);
    expect(await rulesOf()).toEqual([]);
    const { entry } = await guess(member.username);
    expect(await alertsOf()).toMatchObject([
      {
        rule: "account_blocked",
        message: "Lee Chen was blocked from 192.0.2.7 after 10 failed sign-ins",
        entryIds: [entry.id],
        acknowledged: false,
      },
    ]);
  });

  test("a success after a run of failures", async () => {
    const signIn = () => stranger.post("/auth/token", { username: member.username, password: PASSWORD });
    await plant(failure(61), ...times(4, (index) => failure(index + 1)));
    await signIn();
    await plant(failure(0));
    await signIn();
    expect(await rulesOf()).toEqual([]);
    for (let tries = 0; tries < 5; tries++) await guess(member.username);
    await signIn();
    expect(await alertsOf()).toMatchObject([
      {
        rule: "success_after_failures",
        message: "Lee Chen signed in from 192.0.2.7 after 5 failed attempts",
        entryCount: 6,
      },
    ]);
  });

  test("the same when Auth0 delivers the success first, and then for staff only", async () => {
    const auth0 = { source: "auth0", audience: [] };
    await plant(byMember({ event: "login.succeeded", ...auth0 }));
    await catchUp();
    await plant(...times(5, (index) => failure(index + 1, auth0)));
    expect(await rulesOf(staff)).toEqual(["success_after_failures"]);
    expect(await rulesOf()).toEqual([]);
  });

  test("one address failing on many accounts", async () => {
    await plant(failure(16, { ip: "198.51.100.9", userId: null, username: "earlier" }));
    for (const username of [member.username, manager.username, "nobody1", "nobody2", "nobody2"])
      await guess(username, "198.51.100.9");
    await guess("nobody3", "198.51.100.10");
    expect(await rulesOf(staff)).toEqual([]);
    await guess("nobody3", "198.51.100.9");
    expect(await alertsOf(staff)).toMatchObject([
      {
        rule: "address_on_many_accounts",
        message: "Sign-ins to 5 usernames failed from 198.51.100.9",
        siteId: null,
      },
    ]);
    expect(await rulesOf()).toEqual([]);
  });

  test.each(["manage", "patients"])("%s granted", async (permission) => {
    await setPermissions(["order", "audit"]);
    await setPermissions(["order", permission], member);
    // Staff setting up a site on its first day.
    await setPermissions([permission], staff);
    await setPermissions([permission, "order"]);
    await setPermissions([]);
    expect(await rulesOf()).toEqual([]);
    await setPermissions([permission]);
    expect(await alertsOf()).toMatchObject([
      { rule: "permission_granted", message: `Dana Reyes granted ${permission} to Lee Chen` },
    ]);
  });

  test("manage granted by invitation, or by staff at a site that is not new", async () => {
    await sql("UPDATE site SET created_at = now() - interval '25 hours' WHERE id = $1", site.id);
    await setPermissions(["manage"], staff);
    await manager.post(`${site.path}/users`, {
      email: `${unique("new")}@example.com`,
      firstName: "A",
      lastName: "B",
      permissions: ["manage"],
    });
    expect(await rulesOf()).toEqual(["permission_granted", "permission_granted"]);
  });

  test("an order within a day of an address change", async () => {
    const changes = [{ field: "address.city", before: "Ocala", after: "Sanford" }];
    await plant(
      byMember({ event: "site.info_updated", siteId: site.id, changes, timestamp: minutesAgo(24 * 60 + 1) }),
    );
    await manager.patch(site.path, { name: "Renamed" });
    await placeOrder(member, site);
    const moved = await manager.patch(site.path, { address: { city: "Orlando" } });
    expect(await rulesOf()).toEqual([]);
    const ordered = await placeOrder(member, site);
    expect(await alertsOf()).toMatchObject([
      {
        rule: "address_then_order",
        message: `Dana Reyes changed the shipping address, and within a day Lee Chen placed order ${ordered.body.id}`,
        entryIds: [ordered.entry.id, moved.entry.id],
      },
    ]);
  });

  test("clinical version changed", async () => {
    await chooseVersion("5.4.5", "sandbox");
    await chooseVersion("5.4.4");
    await member.put(`${site.path}/applications/pd`, { version: "5.4.5", channel: "clinical" });
    expect(await rulesOf()).toEqual([]);
    await chooseVersion("5.4.5");
    expect(await alertsOf()).toMatchObject([
      {
        rule: "clinical_version_changed",
        message: "Dana Reyes changed the clinical version of p.d from 5.4.4 to 5.4.5",
      },
    ]);
  });

  test("patient deleted, with no patient field in the alert or its mail", async () => {
    const importRow = (event) =>
      manager.post(
        `${site.path}/log-imports?source=pd&timeZone=UTC`,
        `username,patientName,medicalRecordNumber,logDate,logEvent\nlee,Zebulon Quill,77120345,${minutesAgo(5).toISOString().slice(0, 19)},${event}\n`,
      );
    await importRow("Plan Open");
    expect(await rulesOf()).toEqual([]);
    await importRow("Patient deletion");
    const alerts = await alertsOf();
    const mail = await takeMail();
    expect(alerts).toMatchObject([{ rule: "patient_deleted", entryCount: 1 }]);
    expect(mail).toMatchObject([{ to: manager.email, subject: "Alert: Patient deleted" }]);
    expect(JSON.stringify([alerts, mail, (await manager.get(`/alerts/${alerts[0].id}`)).body])).not.toMatch(
      /Zebulon|77120345/,
    );
  });

  test.each([
    ["many_patient_reveals", "log.patient_revealed", 20],
    ["many_exports", "log.exported", 10],
  ])("%s", async (rule, event, threshold) => {
    const at = (minutes, facts = {}) => byMember({ event, timestamp: minutesAgo(minutes), ...facts });
    await plant(
      at(70),
      at(1, { outcome: "denied" }),
      at(1, { userId: manager.id }),
      ...times(threshold - 1, () => at(2)),
    );
    expect(await rulesOf()).toEqual([]);
    await plant(at(1));
    const [alert] = await alertsOf();
    expect(alert).toMatchObject({ rule, entryCount: threshold });

    // What was acknowledged is not counted again.
    await manager.post(`/alerts/${alert.id}/acknowledgement`, { note: "An audit" });
    await plant(at(0));
    expect(await alertsOf()).toMatchObject([{ entryCount: threshold, acknowledged: true }]);
  });

  test("integrity check failed, even while nothing is being sealed", async () => {
    await plant({ event: "integrity.check_passed" });
    expect(await rulesOf(staff)).toEqual([]);
    await plant({
      event: "integrity.check_failed",
      outcome: "failure",
      details: { faults: ["Entry 7 was altered"] },
    });
    await raiseAlerts();
    expect(await db().alert.count({ where: { rule: "integrity_failed" } })).toBe(1);
    expect(await alertsOf(staff)).toMatchObject([
      { message: expect.stringContaining("Entry 7 was altered"), entryCount: 1 },
    ]);
    expect(await rulesOf()).toEqual([]);
  });

  test("a source gone quiet, once for each silence", async () => {
    const lastRecord = (hours) => sql("UPDATE auth0_record SET recorded_at = $1", minutesAgo(hours * 60));
    await sql("INSERT INTO auth0_record VALUES ('1', gen_random_uuid(), 'webhook', now(), now())");
    await lastRecord(23);
    await noticeQuietSources.perform({});
    expect(await rulesOf(staff)).toEqual([]);
    await lastRecord(73);
    await noticeQuietSources.perform({});
    await noticeQuietSources.perform({});
    expect(await alertsOf(staff)).toMatchObject([
      {
        rule: "source_quiet",
        message: "Nothing has arrived from Auth0 for more than 24 weekday hours",
        entryCount: 1,
      },
    ]);
    const friday = new Date("2026-06-12T20:00:00Z");
    expect(isQuiet(friday, new Date("2026-06-15T14:00:00Z"), 24)).toBe(false);
    expect(isQuiet(friday, new Date("2026-06-15T21:00:00Z"), 24)).toBe(true);
  });

  test("a saved search, for its owner alone and only while they may read the log", async () => {
    const auditor = await createMember(site, ["audit"]);
    await placeOrder(member, site);
    await catchUp();
    const search = await auditor.post("/me/searches", {
      name: "Quill's orders",
      site: String(site.id),
      q: "event:order.placed",
    });
    await auditor.put(`/me/search-alerts/${search.body.id}`, { watched: true });
    await manager.patch(site.path, { name: "Renamed" });
    expect(await rulesOf(auditor)).toEqual([]);

    const { entry } = await placeOrder(member, site);
    expect(await alertsOf(auditor)).toMatchObject([{ rule: "saved_search", entryIds: [entry.id] }]);
    expect([await rulesOf(manager), await rulesOf(staff)]).toEqual([[], []]);
    const mail = (await takeMail()).filter(({ subject }) => subject.startsWith("Alert"));
    expect(mail).toMatchObject([{ to: auditor.email, text: expect.not.stringContaining("Quill") }]);

    await manager.delete(`${site.path}/users/${auditor.id}`);
    await placeOrder(member, site);
    expect(await rulesOf(auditor)).toEqual([]);
    expect(await db().alert.findMany({ where: { ownerId: auditor.id } })).toMatchObject([{ entryCount: 1 }]);
  });
});

test("a burst is one alert and one mail, whatever the number of servers and failed rounds", async () => {
  for (let round = 0; round < 3; round++) {
    await chooseVersion("5.4.5");
    await chooseVersion("5.4.4");
    await sealPending();
    await sql("ALTER TABLE alert_progress ADD CONSTRAINT crash CHECK (false) NOT VALID");
    await expect(raiseAlerts()).rejects.toThrow("crash");
    await sql("ALTER TABLE alert_progress DROP CONSTRAINT crash");
    await Promise.all(times(4, raiseAlerts));
  }
  expect(await alertsOf()).toMatchObject([
    { entryCount: 6, message: expect.stringContaining("and 5 more entries like it") },
  ]);
  expect(await takeMail()).toHaveLength(1);
});

test("years of old logs make one alert for each rule, and one mail", async () => {
  const old = (index) => ({ timestamp: minutesAgo((index + 2) * 24 * 60), recordedAt: new Date() });
  await plant(...times(300, (index) => byMember({ source: "pd", event: "patient.deleted", ...old(index) })));
  await plant(
    ...times(30, (index) => ({
      source: "auth0",
      event: "login.blocked",
      outcome: "denied",
      username: `user${index}`,
      ...old(index),
    })),
  );
  expect((await alertsOf(staff)).map(({ rule, entryCount }) => [rule, entryCount]).sort()).toEqual([
    ["account_blocked", 30],
    ["patient_deleted", 300],
  ]);
  const recipients = (await takeMail()).map(({ to }) => to);
  expect(recipients).toContain(manager.email);
  expect(new Set(recipients).size).toBe(recipients.length);
});

test("each site's alert holds only what its own log shows", async () => {
  const other = await createClinic("Hillcrest");
  await plant(...times(3, () => failure(9)));
  await join(other.site, member, ["order"]);
  const both = { audience: [site.id, other.site.id] };
  await plant(failure(2, both), failure(2, both), byMember({ event: "login.succeeded", ...both }));
  const [alert] = await alertsOf();
  expect(alert).toMatchObject({ rule: "success_after_failures", siteId: site.id });
  expect(await rulesOf(other.manager)).toEqual([]);
  expect(await rulesOf(member)).toEqual([]);
  expect((await other.manager.get(`/alerts/${alert.id}`)).status).toBe(404);
});

test("an alert is acknowledged once, with a note that the site's log shows", async () => {
  await chooseVersion("5.4.5");
  const [{ id }] = await alertsOf();
  const answers = await Promise.all(
    times(2, () => manager.post(`/alerts/${id}/acknowledgement`, { note: "Planned" })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(answers.find(({ status }) => status === 200).entry).toMatchObject({
    siteId: site.id,
    message: `Dana Reyes acknowledged alert ${id} (Clinical version changed): Planned`,
  });
  await chooseVersion("5.4.4");
  expect(await alertsOf()).toMatchObject([
    { acknowledged: false },
    { acknowledgement: { by: "Dana Reyes", note: "Planned" } },
  ]);
});

test("mail follows the reader's preference, and waits out an outage of the SMTP server", async () => {
  const received = [];
  const smtp = () =>
    new SMTPServer({
      disabledCommands: ["AUTH", "STARTTLS"],
      disableReverseLookup: true,
      onData: (stream, _, done) =>
        void parseMail(stream).then((mail) => done(null, String(received.push(mail)))),
    });
  const first = smtp();
  await once(first.listen(0, "127.0.0.1"), "listening");
  const { port } = first.server.address();
  withSettings({ SMTP_URL: `smtp://127.0.0.1:${port}`, DIRECT_MAIL_FROM: "direct@example.com" });
  await new Promise((resolve) => first.close(resolve));

  const silent = await createMember(site, ["audit"]);
  await silent.put("/me/monitoring", { alertEmails: false, reviewEmails: true });
  await chooseVersion("5.4.5");
  const [alert] = await alertsOf();
  await runOnce({
    pgPool: pool(),
    noHandleSignals: true,
    logger: new Logger(() => () => undefined),
    taskList: { [sendMail.name]: sendMail.perform },
  });
  await expect
    .poll(() => sql("SELECT last_error FROM graphile_worker.jobs"))
    .toEqual([{ last_error: expect.stringContaining("ECONNREFUSED") }]);

  const second = smtp();
  await once(second.listen(port, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => second.close(resolve)));
  await sql("UPDATE graphile_worker._private_jobs SET run_at = now(), last_error = NULL");
  await takeMail();
  expect(received).toMatchObject([
    {
      to: manager.email,
      subject: "Alert: Clinical version changed",
      text: expect.stringContaining(`${alert.message}\nhttp://localhost:3000/alerts/${alert.id}`),
    },
  ]);
});
