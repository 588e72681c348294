import { expect, test } from "vitest";
import { ADDRESS, createClinic, createStaff } from "@/test/support";

test("an edit is logged with its parameters, its changes and a sentence", async () => {
  const { site, manager } = await createClinic();
  const { body, entry, headers } = await manager.patch(site.path, { address: { city: "Orlando" } });
  expect(body.address).toMatchObject({ ...ADDRESS, city: "Orlando" });
  expect(entry).toMatchObject({
    source: "direct",
    category: "Site Management",
    event: "site.info_updated",
    outcome: "success",
    message: "Dana Reyes changed the city of Lakeside Oncology from Sanford to Orlando",
    userId: manager.id,
    username: manager.username,
    siteId: site.id,
    route: "PATCH /api/v1/sites/{siteId}",
    parameters: { siteId: site.id, address: { city: "Orlando" } },
    target: { type: "site", id: String(site.id), label: "Lakeside Oncology" },
    changes: [{ field: "address.city", before: "Sanford", after: "Orlando" }],
    requestId: headers.get("x-request-id"),
  });
});

test.each([{}, { address: {} }, { name: " Lakeside Oncology " }])(
  "%j is logged without changes",
  async (edit) => {
    const { site, manager } = await createClinic();
    expect((await manager.patch(site.path, edit)).entry).toMatchObject({ outcome: "success", changes: [] });
  },
);

test("concurrent edits each log the value that they replaced", async () => {
  const { site, manager } = await createClinic("v0");
  await Promise.all([1, 2, 3, 4, 5, 6].map((n) => manager.patch(site.path, { name: `v${n}` })));
  const { entries } = (await manager.get(`/logs?site=${site.id}`)).body;
  const changes = entries.map(({ changes: [change] }) => change).reverse();
  expect(changes).toHaveLength(6);
  expect(changes.map(({ before }) => before)).toEqual([
    "v0",
    ...changes.slice(0, -1).map(({ after }) => after),
  ]);
});

test("a new site's log starts with its creation, marked as staff's", async () => {
  const staff = await createStaff();
  const { body } = await staff.post("/sites", {
    name: "Bayview",
    timeZone: "America/Denver",
    address: ADDRESS,
  });
  expect((await staff.get(`/logs?site=${body.id}`)).body.entries).toMatchObject([
    { staff: true, message: "Sam Okafor (staff) created the site Bayview" },
  ]);
});

test.each(["Mars/Olympus", "+05:00", "PST"])("%s is no time zone", async (timeZone) => {
  const { site, manager } = await createClinic();
  expect((await manager.patch(site.path, { timeZone })).body.errors).toMatchObject([{ field: "timeZone" }]);
  const search = await manager.get(`/logs?from=2026-06-10&timeZone=${encodeURIComponent(timeZone)}`);
  expect(search.status).toBe(422);
});

test("only staff learn that a site does not exist", async () => {
  const { site, manager, staff } = await createClinic();
  expect((await manager.get("/sites/999999")).status).toBe(403);
  expect((await staff.patch("/sites/999999", {})).status).toBe(404);
  expect((await manager.get("/sites")).body.sites).toMatchObject([{ id: site.id }]);
});
