import { expect, test } from "vitest";
import { createClinic, createStaff } from "@/test/support";

test("a version change is logged with both versions", async () => {
  const { site, manager } = await createClinic();
  const { entry } = await manager.put(`${site.path}/applications/pd`, {
    version: "5.4.5",
    channel: "clinical",
  });
  expect(entry).toMatchObject({
    message: "Dana Reyes changed the clinical version of p.d from 5.4.4 to 5.4.5",
    parameters: { siteId: site.id, application: "pd", version: "5.4.5", channel: "clinical" },
    changes: [{ field: "clinical", before: "5.4.4", after: "5.4.5" }],
  });
  expect((await manager.get(`${site.path}/applications`)).body.applications).toEqual([
    { application: "pd", clinical: "5.4.5", sandbox: null, versions: ["5.4.5", "5.4.4"] },
  ]);
});

test.each([
  ["pd", "9.9", 422, "invalid"],
  ["pd", null, 422, "invalid"],
  ["ert", "5.4.5", 403, "unlicensed"],
])("%s cannot go to %s", async (application, version, status, reason) => {
  const { site, manager } = await createClinic();
  const answer = await manager.put(`${site.path}/applications/${application}`, {
    version,
    channel: "clinical",
  });
  expect(answer).toMatchObject({ status, entry: { reason, changes: null, parameters: { version } } });
});

test("a version is published once, and listed by number", async () => {
  const staff = await createStaff();
  const publish = (version) => staff.post("/applications/ert/versions", { version });
  expect((await publish("1.9.0")).entry.message).toBe("Sam Okafor (staff) published decimal eRT 1.9.0");
  await publish("1.10.0");
  await publish("1.10.0-rc.1");
  expect(await publish("1.9.0")).toMatchObject({ status: 409, entry: { reason: "already_exists" } });
  const { versions } = (await staff.get("/applications")).body.applications.find(
    (one) => one.application === "ert",
  );
  expect(versions.map(({ version }) => version)).toEqual(["1.10.0", "1.10.0-rc.1", "1.9.0"]);
});

test("licenses are granted and revoked in the site's log", async () => {
  const { site, staff } = await createClinic();
  expect((await staff.put(`${site.path}/licenses/ert`)).entry).toMatchObject({
    siteId: site.id,
    message: "Sam Okafor (staff) licensed decimal eRT at Lakeside Oncology",
  });
  expect((await staff.put(`${site.path}/licenses/ert`)).entry.changes).toEqual([]);
  expect((await staff.delete(`${site.path}/licenses/pd`)).entry.changes).toEqual([
    { field: "licensed", before: true, after: false },
    { field: "clinical", before: "5.4.4", after: null },
  ]);
  expect((await staff.delete(`${site.path}/licenses/pd`)).status).toBe(404);
});

test("an application login is logged, answers with the site's choices, and shows in the diagnostics", async () => {
  const { site, member, manager, staff } = await createClinic();
  const signIn = (user, fields) =>
    user.post("/application-logins", { siteId: site.id, application: "pd", ...fields });
  const lastLogin = async () =>
    (await staff.get("/application-logins")).body.licenses.find(({ siteId }) => siteId === site.id).lastLogin;
  expect(await lastLogin()).toBeNull();
  expect(await signIn(member, { version: "5.4.4" })).toMatchObject({
    body: { match: "clinical", applications: [{ application: "pd", clinical: "5.4.4", sandbox: null }] },
    entry: {
      event: "integration.application_login",
      userId: member.id,
      siteId: site.id,
      parameters: { siteId: site.id, application: "pd", version: "5.4.4" },
    },
  });
  await signIn(manager, { version: "5.4.5" });
  expect(await signIn(member, { application: "ert" })).toMatchObject({
    status: 403,
    entry: { outcome: "denied", reason: "unlicensed", siteId: site.id },
  });
  expect((await signIn(member, { siteId: undefined })).body.errors).toMatchObject([{ field: "siteId" }]);
  expect(await lastLogin()).toMatchObject({ userName: "Dana Reyes", version: "5.4.5", match: "other" });
  await manager.put(`${site.path}/applications/pd`, { version: "5.4.5", channel: "sandbox" });
  expect((await lastLogin()).match).toBe("sandbox");
});
