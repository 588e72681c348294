import { expect, expectToast, fill, navigate, press, test } from "./support/fixtures";
import { expectEntry, expectOnBothLogs } from "./support/log";

test("notifications are changed", async ({ site, managerPage: page, staffPage }) => {
  await navigate(page, "Notifications");
  await page.getByLabel("Order e-mails").uncheck();
  await fill(page, { "Also send them to": "physics@example.com\nnot-an-address" });
  await press(page, "Save");
  await expect(page.getByLabel("Also send them to")).toHaveAccessibleDescription(
    "Entry 2: Enter an e-mail address.",
  );
  await fill(page, { "Also send them to": "physics@example.com" });
  await press(page, "Save");
  await expectToast(page, "Notifications saved");

  const entry = {
    event: "preferences.notifications_changed",
    message: "Morgan Hale turned order e-mails off and set extra recipients to physics@example.com",
    userId: site.manager.userId,
    route: "PUT /api/v1/me/notifications",
    parameters: { orderEmails: false, shipmentEmails: true, extraRecipients: ["physics@example.com"] },
    changes: [
      ["order e-mails", "on", "off"],
      ["extra recipients", "none", "physics@example.com"],
    ],
  };
  await expectOnBothLogs({ site, managerPage: page, staffPage }, entry);
  await expectEntry(page, "/account/activity", entry);
});

test("a password change ends the other sessions", async ({
  site,
  managerPage: page,
  staffPage,
  browserOf,
}) => {
  const otherBrowser = await browserOf(site.manager);
  await navigate(page, "Password");
  await fill(page, { "Current password": site.manager.password, "New password": "Decimal-2026" });
  await press(page, "Change password");
  await expect(page.getByLabel("New password")).toHaveAccessibleDescription('Leave out the word "decimal".');
  await fill(page, { "New password": "Linac-2026" });
  await press(page, "Change password");
  await expectToast(page, "Password changed");

  await otherBrowser.reload();
  await expect(otherBrowser).toHaveURL(/\/login/);
  await browserOf({ ...site.manager, password: "Linac-2026" });
  await expectOnBothLogs(
    { site, managerPage: page, staffPage },
    {
      event: "preferences.password_changed",
      message: "Morgan Hale changed their password",
      userId: site.manager.userId,
      route: "PUT /api/v1/me/password",
      parameters: {},
      changes: [["password", "[hidden]", "[hidden]"]],
    },
  );
});
