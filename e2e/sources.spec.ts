import { expect, expectToast, fill, navigate, press, test, throughDialog } from "./support/fixtures";
import { join, newAccount, unique } from "./support/people";
import { demo } from "./support/server";

const PD_LOG = `username;patientName;medicalRecordNumber;logDate;logEvent
rvale;Example, Avery;00310442;03/04/2026 08:03:40;Plan Open
rvale;Example, Avery;00310442;03/04/2026 08:20:05;Plan Save
rvale;;;yesterday;User log out
`;

test("a desktop log is previewed, imported, searched by MRN, revealed and voided", async ({
  site,
  browserOf,
}) => {
  const page = await browserOf(await join(site, await newAccount(), ["audit", "patients"]));
  await navigate(page, "Desktop logs");
  await expect(page.getByLabel("Log file")).toBeEnabled();
  await page
    .getByLabel("Log file")
    .setInputFiles({ name: "pd.csv", mimeType: "text/csv", buffer: Buffer.from(PD_LOG) });
  const preview = page.getByRole("table", { name: "Preview" });
  await expect(preview).toContainText("Mar 4, 2026, 08:03:40 CST");
  await expect(page.getByLabel("Application")).toHaveValue("pd");
  await expect(page.getByText("Day and month cannot be told apart")).toBeVisible();
  await page.getByLabel("Date order").selectOption("day-first");
  await expect(preview).toContainText("Apr 3, 2026, 08:03:40 CDT");
  await press(page, "Import 2 rows");
  await expect(page.getByText("2 entries imported")).toBeVisible();
  await expect(page.getByRole("list", { name: "Rejected rows" })).toContainText(
    "Line 4: logDate is not a date",
  );

  await fill(page, { "Medical record number": "310442" });
  await press(page, "Search");
  await expect(page.getByText("2 entries, by rvale.")).toBeVisible();
  expect(page.url()).not.toContain("310442");
  await page.getByText("rvale saved a plan in p.d").click();
  expect(await page.content()).not.toContain("Avery");
  await press(page.getByRole("dialog", { name: "Log entry" }), "Reveal");
  await expect(page.getByText("Example, Avery")).toBeVisible();
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: /^Void import \d/ }).click();
  await press(page.getByRole("dialog"), "Void import");
  await expectToast(page, "Import voided");
  await press(page, "Search");
  await expect(page.getByText("No imported entry has this MRN.")).toBeVisible();
});

test("staff paste Auth0 records, and release them to the manager who asks", async ({
  staffPage,
  browserOf,
}) => {
  const client = unique("Client ");
  const { manager, auth0Manager } = demo().accounts;
  const date = new Date().toISOString();
  await navigate(staffPage, "Log sources");
  await expect(staffPage.getByLabel("Auth0 log file")).toBeEnabled();
  await fill(staffPage, {
    "Or paste records": `{"date": "${date}", "type": "Success Exchange", "client_name": "${client}", "user_name": "${auth0Manager.username}",}\n{"log_id": "no-date"}`,
  });
  await press(staffPage, "Import pasted records");
  await expect(staffPage.getByText("1 entry imported")).toBeVisible();
  await expect(staffPage.getByRole("table", { name: "Records set aside" })).toContainText("log_id no-date");

  const page = await browserOf(manager);
  await page.goto("/account/auth0-requests");
  await press(page, "Ask about a member");
  await page.getByLabel("Member", { exact: true }).selectOption(String(auth0Manager.userId));
  await fill(page, { "First day": "2020-01-01", "Last day": "2099-01-01" });
  await press(page, "Send request");
  const request = page.getByRole("row", { name: /Waiting/ }).getByRole("link");
  const name = await request.innerText();
  await request.click();
  await expect(page.getByRole("heading", { name })).toBeVisible();
  expect(await page.content()).not.toContain(client);

  const sentence = `Priya Nair signed in to ${client} through Auth0`;
  await navigate(staffPage, "Auth0 requests");
  await staffPage.getByRole("link", { name, exact: true }).click();
  await expect(staffPage.getByText(sentence)).toBeVisible();
  await throughDialog(staffPage, { open: "Release", submit: "Release" });
  await page.reload();
  await expect(page.getByText(sentence)).toBeVisible();
});
