import { createHash } from "node:crypto";
import canonicalize from "canonicalize";
import { expect, test } from "vitest";
import { createClinic, createMember, PASSWORD, sql, statusesOf, stranger } from "@/test/support";
import { takeMail } from "@/test/support/jobs";
import { catchUp, minutesAgo, plant } from "@/test/support/monitoring";
import { remindOfReviews } from "./review-mail";

const draftOf = async (reader, site) => (await reader.get(`${site.path}/reviews/next`)).body;
const sign = (reader, site, { afterSequence, throughSequence, members }, fields = {}) =>
  reader.post(`${site.path}/reviews`, {
    afterSequence,
    throughSequence,
    keep: members.map(({ userId }) => userId),
    ...fields,
  });
const messages = ({ items }) => items.map(({ message }) => message);

test("a review shows the period's changes, failures, alerts, staff activity and members", async () => {
  const [{ site, manager, member, staff }, other] = await Promise.all([
    createClinic(),
    createClinic("Hillcrest"),
  ]);
  await sql("UPDATE membership SET accepted_at = now() - interval '61 days' WHERE site_id = $1", site.id);
  await stranger.post("/auth/token", { username: manager.username, password: PASSWORD });
  await manager.put(`${site.path}/applications/pd`, { version: "5.4.5", channel: "clinical" });
  await member.patch(site.path, { name: "Mine" });
  await member.patch(site.path, { name: "Mine" });
  await staff.patch(`${site.path}/users/${member.id}`, { title: "Dosimetrist" });
  await other.manager.patch(other.site.path, { name: "Elsewhere" });
  await catchUp();

  const draft = await draftOf(manager, site);
  const edit = "Sam Okafor (staff) changed the title of Lee Chen from none to Dosimetrist";
  expect(messages(draft.changes)).toEqual([
    edit,
    "Dana Reyes changed the clinical version of p.d from 5.4.4 to 5.4.5",
  ]);
  expect(draft.failures).toMatchObject({
    total: 2,
    items: [{ count: 2, message: expect.stringContaining("Lee Chen tried to") }],
  });
  expect(messages(draft.staffActivity)).toEqual([edit]);
  expect(draft.alerts.items).toMatchObject([{ label: "Clinical version changed", acknowledgedBy: null }]);
  expect(draft.members).toMatchObject([
    { name: "Lee Chen", permissions: ["order"], lastSignIn: null, dormant: true },
    { name: "Dana Reyes", lastSignIn: expect.any(String), dormant: false },
  ]);
  expect(draft.categories.reduce((sum, { count }) => sum + count, 0)).toBe(draft.throughSequence);
});

test("signing records reviewer, notes and checkpoint, for good", async () => {
  const { site, manager, member } = await createClinic();
  const draft = await draftOf(manager, site);
  const undecided = await sign(manager, site, draft, { keep: [manager.id] });
  expect(undecided.body.errors).toEqual([{ field: "keep", message: "Keep or remove Lee Chen" }]);
  expect((await sign(manager, site, { ...draft, throughSequence: 1000 })).status).toBe(422);

  await takeMail();
  const answers = await Promise.all(
    [1, 2].map(() => sign(manager, site, draft, { notes: "Line one\nLine two" })),
  );
  expect(statusesOf(answers)).toEqual([201, 409]);
  const { body, entry } = answers.find(({ status }) => status === 201);
  const checkpoint = String((await manager.get(`/logs/checkpoint?site=${site.id}`)).body);
  await manager.delete(`${site.path}/users/${member.id}`);

  const { report, reportSha256 } = (await manager.get(`${site.path}/reviews/${body.id}`)).body;
  expect(report).toMatchObject({
    reviewer: { name: "Dana Reyes" },
    notes: "Line one\nLine two",
    kept: [member.id, manager.id],
    members: draft.members,
  });
  expect(report.checkpoint.split("\n")[0]).toBe(checkpoint.split("\n")[0]);
  expect(Number(report.checkpoint.split("\n")[1])).toBeGreaterThanOrEqual(draft.throughSequence);
  expect(createHash("sha256").update(canonicalize(report)).digest("hex")).toBe(reportSha256);
  expect(entry.details).toMatchObject({ reportSha256, checkpoint: report.checkpoint });
  expect(await takeMail()).toMatchObject([
    { to: manager.email, text: expect.stringContaining(report.checkpoint.trim()) },
  ]);
  for (const statement of ["UPDATE review SET report = ''", "DELETE FROM review", "TRUNCATE review"]) {
    await expect(sql(statement)).rejects.toThrow("append-only");
  }
});

test("what arrives after the draft was read, however old, is in the next review and only there", async () => {
  const { site, manager } = await createClinic();
  await sql("UPDATE site SET created_at = now() - interval '40 days' WHERE id = $1", site.id);
  const draft = await draftOf(manager, site);
  const timestamp = minutesAgo(10 * 24 * 60);
  await plant({
    source: "pd",
    event: "login.failed",
    outcome: "failure",
    username: "lee",
    audience: [site.id],
    timestamp,
    recordedAt: new Date(),
  });
  await catchUp();
  const first = await sign(manager, site, draft);
  expect((await manager.get(`${site.path}/reviews/${first.body.id}`)).body.report.failures.total).toBe(0);

  const next = await draftOf(manager, site);
  expect(next).toMatchObject({
    afterSequence: draft.throughSequence,
    late: [{ source: "pd", count: 1, from: timestamp.toISOString() }],
    failures: { items: [{ late: true }] },
  });
  await sign(manager, site, next);
  expect(await draftOf(manager, site)).toMatchObject({ late: [], failures: { total: 0 } });
});

test("an auditor who cannot remove anyone marks them instead", async () => {
  const { site, manager } = await createClinic();
  const auditor = await createMember(site, ["audit"]);
  const { body } = await sign(auditor, site, await draftOf(auditor, site), { keep: [manager.id] });
  expect((await auditor.get(`${site.path}/reviews/${body.id}`)).body.report.kept).toEqual([manager.id]);
});

test("a due review is mailed about once a week until it is signed, and staff see it", async () => {
  const [{ site, manager, staff }, early] = await Promise.all([
    createClinic("Due Clinic"),
    createClinic("Early Clinic"),
  ]);
  await sql("UPDATE site SET created_at = now() - $2::interval WHERE id = $1", site.id, "32 days");
  await sql("UPDATE site SET created_at = now() - $2::interval WHERE id = $1", early.site.id, "27 days");
  const reminders = async () => {
    await remindOfReviews.perform({});
    return (await takeMail())
      .filter(({ subject }) => subject.endsWith("is due"))
      .map(({ to, subject }) => `${to}: ${subject}`);
  };
  const overdue = async () =>
    (await staff.get("/reviews")).body.sites.filter((row) => row.overdue).map(({ siteName }) => siteName);
  const reminder = [`${manager.email}: The log review of Due Clinic is due`];

  expect([await reminders(), await reminders(), await overdue()]).toEqual([reminder, [], ["Due Clinic"]]);
  await sql("UPDATE site SET created_at = now() - interval '50 days' WHERE id = $1", site.id);
  await sql("UPDATE review_reminder SET sent_at = now() - interval '7 days'");
  expect(await reminders()).toEqual(reminder);
  await sign(manager, site, await draftOf(manager, site));
  await sql("UPDATE review_reminder SET sent_at = now() - interval '7 days'");
  expect([await reminders(), await overdue()]).toEqual([[], []]);
});

test("the overview counts the site's own sign-ins by day, and lists its alerts and changes", async () => {
  const [{ site, manager, member }, other] = await Promise.all([createClinic(), createClinic()]);
  const signIn = (user, password) => stranger.post("/auth/token", { username: user.username, password });
  await Promise.all([
    signIn(member, PASSWORD),
    signIn(manager, PASSWORD),
    signIn(manager, "Wrong-1"),
    signIn(other.member, PASSWORD),
  ]);
  await plant(
    ...[5, 31].map((days) => ({
      event: "login.succeeded",
      audience: [site.id],
      timestamp: minutesAgo(days * 24 * 60),
    })),
  );
  const { entry } = await manager.put(`${site.path}/applications/pd`, {
    version: "5.4.5",
    channel: "clinical",
  });
  await catchUp();

  const { body } = await manager.get(`${site.path}/overview`);
  expect(body).toMatchObject({
    openAlerts: 1,
    changes: [{ id: entry.id }],
    review: { overdue: false, lastSignedAt: null },
  });
  expect(body.signIns).toHaveLength(30);
  const total = (days, kind) => days.reduce((sum, day) => sum + day[kind], 0);
  expect([
    total(body.signIns, "succeeded"),
    total(body.signIns.slice(-2), "succeeded"),
    total(body.signIns, "failed"),
  ]).toEqual([3, 2, 1]);
});
