import pg from "pg";
import { expect, expectToast, fill, navigate, press, test, throughDialog } from "./support/fixtures";
import { apiAs, asStaff, join, mailTo, newAccount } from "./support/people";
import { demo } from "./support/server";
import { submitSignIn } from "./support/sign-in";

/** Makes a site and its memberships older, which no route can. */
async function age(site, days) {
  const database = new pg.Client(demo().databaseUrl);
  await database.connect();
  const earlier = `- interval '${days} days'`;
  await database.query(`UPDATE site SET created_at = created_at ${earlier} WHERE id = ${site.id};
    UPDATE membership SET accepted_at = accepted_at ${earlier} WHERE site_id = ${site.id}`);
  await database.end();
}

test("the demo's planted incidents raise exactly their alerts", async () => {
  const { alerts } = await asStaff("GET", "/alerts?limit=200");
  // The other tests raise theirs now.
  const seeded = alerts.filter(({ raisedAt }) => Date.parse(raisedAt) < Date.now() - 40 * 60_000);
  expect(seeded.map(({ siteId, rule }) => `${siteId} ${rule}`).sort()).toEqual([
    "1 address_then_order",
    "1 clinical_version_changed",
    "2 account_blocked",
    "2 address_then_order",
    "2 clinical_version_changed",
    "2 success_after_failures",
  ]);
});

test("a manager answers an alert, and takes a review from due to signed and printed", async ({
  site,
  managerPage: page,
  staffPage,
}) => {
  const idle = await join(site, await newAccount("Idris Lowe"), ["order"]);
  await age(site, 70);
  const asManager = await apiAs(site.manager);
  await asManager("PUT", `/sites/${site.id}/users/${idle.userId}/permissions`, {
    permissions: ["order", "patients"],
  });
  await expect
    .poll(async () =>
      (await asManager("GET", `/alerts?site=${site.id}`)).alerts.map(({ message }) => message),
    )
    .toContain("Morgan Hale granted patients to Idris Lowe");
  await navigate(staffPage, "Reviews due");
  await expect(staffPage.getByRole("row", { name: site.name })).toContainText("Overdue");

  await page.reload();
  await page
    .getByRole("listitem")
    .filter({ hasText: "granted patients" })
    .getByRole("link", { name: "Powerful permission granted" })
    .click();
  await expect(page.getByRole("region", { name: "Its entries" })).toContainText(
    "Morgan Hale granted patients to Idris Lowe",
  );
  await page.getByRole("button", { name: "Acknowledge" }).click();
  await fill(page, { "What did you find?": "For the chart audit" });
  await press(page.getByRole("dialog"), "Acknowledge");
  await expectToast(page, "Alert acknowledged");

  await navigate(page, "Home");
  await page.getByRole("link", { name: "Start the review" }).click();
  await expect(page.getByRole("row", { name: "Idris Lowe" }).last()).toContainText("Dormant");
  await fill(page, { Notes: "Idris has left." });
  await press(page, "Sign the review");
  await expect(page.getByText("Keep or remove Idris Lowe.")).toBeVisible();
  await throughDialog(page, { open: "Remove Idris Lowe", submit: "Remove" });
  await expect(page.getByRole("table", { name: "Members" })).not.toContainText("Idris Lowe");
  await press(page, "Sign the review");
  await expect(page).toHaveURL(/reviews\/\d+$/);

  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("navigation", { name: "Main" })).toBeHidden();
  await expect(page.getByRole("button")).toHaveCount(0);
  for (const text of [
    "Idris has left.",
    `decimal-direct/sites/${site.id}`,
    "Morgan Hale: For the chart audit",
    "Morgan Hale removed Idris Lowe",
  ]) {
    await expect(page.getByText(text).first()).toBeVisible();
  }
  expect((await page.pdf({ path: test.info().outputPath("review.pdf") })).subarray(0, 5).toString()).toBe(
    "%PDF-",
  );

  await staffPage.reload();
  await expect(staffPage.getByRole("row", { name: site.name })).toContainText("Up to date");
  await expect
    .poll(async () => (await mailTo(site.manager.email)).map(({ subject }) => subject))
    .toContain(`The log review of ${site.name} is signed`);
});

test("staff take a blocked user from the help page to signed in", async ({ site, staffPage, browserOf }) => {
  const { username, email } = site.manager;
  const page = await browserOf();
  const guess = () => page.request.post("/api/v1/auth/token", { data: { username, password: "Guess-123" } });
  await Promise.all(Array.from({ length: 10 }, guess));
  await submitSignIn(page, site.manager);
  await expect(page.getByText("is blocked from your address")).toBeVisible();

  await navigate(staffPage, "Sign-in help");
  await staffPage.getByLabel("Username or e-mail address").fill(email);
  await press(staffPage, "Look up");
  const cause = staffPage.getByRole("region", { name: "Likely cause" });
  await expect(cause).toContainText(/Blocked from \S+ after 10 wrong passwords, .*\d\d:\d\d E[SD]T/);
  await press(staffPage, `Unblock ${username}`);
  await expect(cause).toContainText("no longer are");
  await press(page, "Sign in");
  await expect(page).toHaveURL(`/sites/${site.id}`);
});
