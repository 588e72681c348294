import { expect, expectToast, fill, navigate, press, test, throughDialog } from "./support/fixtures";
import { expectOnBothLogs } from "./support/log";
import { asStaff, join, newSite, unique } from "./support/people";

async function openTab(page, label) {
  await navigate(page, "Manage");
  await page.getByRole("navigation", { name: "Manage" }).getByRole("link", { name: label }).click();
}

test("the site's address is changed, and a mistake keeps what was typed", async ({
  site,
  managerPage: page,
  staffPage,
}) => {
  await navigate(page, "Manage");
  await fill(page, { "Site name": " ", City: "Orlando" });
  await press(page, "Save");
  await expect(page.getByLabel("Site name")).toHaveAccessibleDescription("Required.");
  await expect(page.getByLabel("City")).toHaveValue("Orlando");
  await fill(page, { "Site name": site.name });
  await press(page, "Save");
  await expectToast(page, "Site info saved");

  const address = { ...site.address, line2: "", city: "Orlando" };
  await expectOnBothLogs(
    { site, managerPage: page, staffPage },
    {
      event: "site.info_updated",
      message: `Morgan Hale changed the city of ${site.name} from Sanford to Orlando`,
      userId: site.manager.userId,
      route: "PATCH /api/v1/sites/{siteId}",
      parameters: { siteId: site.id, name: site.name, timeZone: "America/Chicago", address },
      changes: [["city", "Sanford", "Orlando"]],
    },
  );
});

test("clinical and sandbox versions are chosen", async ({ site, managerPage: page, staffPage }) => {
  const { versions } = await asStaff("PUT", `/sites/${site.id}/licenses/pd`);
  const [newer, older] = versions;
  await asStaff("PUT", `/sites/${site.id}/applications/pd`, { channel: "clinical", version: older });
  await openTab(page, "Applications");
  const card = page.getByRole("region", { name: "p.d" });
  for (const channel of ["Clinical", "Sandbox"]) {
    await card.getByLabel(`${channel} version`).selectOption(newer);
    await press(card, `Save ${channel.toLowerCase()}`);
    await expectToast(page, `${channel} version of p.d saved`);
  }

  const entry = (channel, before) => ({
    event: "application.version_changed",
    message: `Morgan Hale changed the ${channel} version of p.d from ${before} to ${newer}`,
    userId: site.manager.userId,
    route: "PUT /api/v1/sites/{siteId}/applications/{application}",
    parameters: { siteId: site.id, application: "pd", channel, version: newer },
    changes: [[`${channel} version`, before, newer]],
  });
  await expectOnBothLogs(
    { site, managerPage: page, staffPage },
    entry("clinical", older),
    entry("sandbox", "none"),
  );
});

test("a user is added, edited, given a permission and removed", async ({
  site,
  managerPage: page,
  staffPage,
}) => {
  const email = `${unique("tam")}@example.com`;
  await openTab(page, "Users");
  const values = { "E-mail address": email, "First name": "Tam", "Last name": "<b>Orr</b>" };
  await throughDialog(page, { open: "Add user", values, submit: "Send invitation" });
  await expect(page.getByRole("row", { name: email })).toContainText("Invited");
  await page.getByRole("link", { name: "Tam <b>Orr</b>", exact: true }).click();
  await fill(page, { Title: "Dosimetrist" });
  const member = { siteId: site.id, userId: Number(page.url().split("/").at(-1)) };
  await press(page, "Save details");
  await expectToast(page, "Details saved");
  await page.getByRole("checkbox", { name: "Audit" }).check();
  await press(page, "Save permissions");
  await expectToast(page, "Permissions saved");
  await throughDialog(page, { open: "Withdraw invitation", submit: "Remove" });
  await expect(page.getByRole("table", { name: "Users" })).not.toContainText(email);

  const { userId } = site.manager;
  const names = { firstName: "Tam", lastName: "<b>Orr</b>" };
  await expectOnBothLogs(
    { site, managerPage: page, staffPage },
    {
      event: "user.added",
      message: `Morgan Hale invited Tam <b>Orr</b> (${email}) to ${site.name} with order`,
      userId,
      route: "POST /api/v1/sites/{siteId}/users",
      parameters: { siteId: site.id, email, ...names, permissions: ["order"] },
    },
    {
      event: "user.info_edited",
      message: "Morgan Hale changed the title of Tam <b>Orr</b> from none to Dosimetrist",
      userId,
      route: "PATCH /api/v1/sites/{siteId}/users/{userId}",
      parameters: { ...member, ...names, title: "Dosimetrist", phone: null },
      changes: [["title", "none", "Dosimetrist"]],
    },
    {
      event: "user.permissions_edited",
      message: "Morgan Hale granted audit to Tam <b>Orr</b>",
      userId,
      route: "PUT /api/v1/sites/{siteId}/users/{userId}/permissions",
      parameters: { ...member, permissions: ["order", "audit"] },
      changes: [["permissions", "order", "order, audit"]],
    },
    {
      event: "user.removed",
      message: `Morgan Hale removed Tam <b>Orr</b> from ${site.name}`,
      userId,
      route: "DELETE /api/v1/sites/{siteId}/users/{userId}",
      parameters: member,
    },
  );
});

test("a user of two sites switches between them, and is refused what they may not see", async ({
  site,
  managerPage,
  staffPage,
  browserOf,
}) => {
  const other = await newSite();
  await join(site, other.manager, ["order"]);
  const page = await browserOf(other.manager);
  const manageLink = page.getByRole("link", { name: "Manage", exact: true });
  for (const { name } of [other, site]) {
    await page.getByRole("button", { name: "Switch site" }).click();
    await page.getByRole("menuitem", { name }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
    await expect(manageLink).toHaveCount(name === other.name ? 1 : 0);
  }

  for (const path of [
    `/sites/${site.id}/log`,
    `/sites/${site.id}/manage`,
    "/sites/1",
    "/sites/999999",
    "/staff/log",
  ]) {
    expect((await page.goto(path)).status(), path).toBe(403);
    await expect(page.getByRole("heading", { name: "You do not have permission" })).toBeVisible();
  }
  await expectOnBothLogs(
    { site, managerPage, staffPage },
    {
      event: "access.denied",
      message: "Morgan Hale tried to list a site's members and invitations, and was refused: no permission",
      userId: other.manager.userId,
      route: "GET /api/v1/sites/{siteId}/users",
      parameters: { siteId: site.id },
    },
  );
});
