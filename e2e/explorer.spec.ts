import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import AxeBuilder from "@axe-core/playwright";
import { expect, expectToast, navigate, press, test } from "./support/fixtures";
import { apiAs, asStaff } from "./support/people";
import { demo } from "./support/server";

const rowsOf = (page) => page.getByRole("list", { name: "Log entries" }).locator("[data-entry]");
const panelOf = (page) => page.getByRole("dialog", { name: "Log entry" });
const follow = (scope, name) => scope.getByRole("link", { name }).first().click();
const dayOf = (entry) => entry.timestampEastern.slice(0, 10);
const idsOf = (page) => rowsOf(page).evaluateAll((rows) => rows.map((row) => row.dataset.entry));

test("four questions take at most four clicks each from the site's home page", async ({ browserOf }) => {
  const { manager, member } = demo().accounts;
  const page = await browserOf(manager);
  const logOf = async (query) => (await asStaff("GET", `/logs?site=1&${query}`)).entries;
  const start = async () => {
    await page.goto("/sites/1");
    await navigate(page, "Site log");
  };

  await start();
  await follow(page, "Version changes");
  await expect(rowsOf(page).first()).toContainText(
    "Dana Reyes changed the clinical version of p.d from 5.4.4 to 5.4.5",
  );

  await start();
  await follow(page.getByRole("group", { name: "User" }), /^Sam Okafor/);
  await expect(page.getByRole("link", { name: "Remove filter: User: Sam Okafor" })).toBeVisible();
  await page.getByTitle("Show only this day").nth(1).click();
  await expect(page).toHaveURL(/from=/);
  const day = new URL(page.url()).searchParams.get("from");
  const thatDay = await logOf(`user=${member.userId}&from=${day}&to=${day}&q=-event:log.searched`);
  await expect(page.getByRole("region", { name: "Overview" })).toContainText(`${thatDay.length} entr`);
  expect(await idsOf(page)).toContain(thatDay[0].id);

  await expect(apiAs({ username: member.username, password: "forgotten" })).rejects.toThrow("401");
  await start();
  await follow(page, "Failed sign-ins, last 7 days");
  await expect(page).toHaveURL(/range=7d/);
  await expect(
    rowsOf(page).filter({ hasText: "Sam Okafor could not sign in: wrong password" }).first(),
  ).toBeVisible();
  await expect(rowsOf(page).filter({ hasText: "Success" })).toHaveCount(0);

  // The locum was removed on this day, and could still order on the one before.
  const [removal] = await logOf("event=user.removed&q=Leo");
  const eve = new Date(Date.parse(dayOf(removal)) - 86_400_000);
  await start();
  await follow(page, "As of a date");
  await expect(page.getByText(/could order/)).not.toContainText("Leo Brandt");
  await follow(page, eve.toLocaleDateString("en-US", { dateStyle: "full", timeZone: "UTC" }));
  await expect(page.getByText(/could order/)).toContainText("Leo Brandt");
});

test("search, keys, the panel, saving, zooming, live mode and exports", async ({
  site,
  managerPage: page,
}) => {
  const path = `/sites/${site.id}`;
  const markup = `<img src=x onerror=alert(1)>Zürich`;
  await asStaff("PATCH", path, { address: { city: markup } });
  await page.goto(`${path}/manage`);
  await expect(page.getByRole("region", { name: "History" })).toContainText(`from Sanford to ${markup}`);
  await navigate(page, "Site log");
  await expect(rowsOf(page).filter({ hasText: /signed in to the website.*3 entries/ })).toHaveCount(1);

  const box = page.getByRole("combobox", { name: "Search the log" });
  await page.keyboard.press("/");
  await box.pressSequentially("zur usr:x");
  await box.press("Enter");
  await expect(page.getByRole("alert").locator("mark")).toHaveText("usr:");
  await box.fill("zur event:addr");
  await page.getByRole("option", { name: /Site Info/ }).click();
  await expect(rowsOf(page)).toHaveCount(1);

  await box.blur();
  await page.keyboard.press("j");
  await page.keyboard.press("Enter");
  await expect(panelOf(page).getByRole("table", { name: "Changes" })).toContainText(markup);
  await expect(page.locator("main img")).toHaveCount(0);
  await press(page, "Dark theme");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(panelOf(page)).toBeFocused();
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(rowsOf(page)).toBeFocused();

  await page.getByText("Export", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), follow(page, /^CSV/)]);
  const csv = readFileSync(await download.path(), "utf8");
  expect(csv.split("\r\n")).toEqual([expect.stringContaining("UserID"), expect.stringContaining(markup), ""]);
  const flags = ["--site", `${site.id}`, "-q", "zur event:site.info_updated", "--data-dir", demo().dataDir];
  const command = await promisify(execFile)("node", ["dist/direct.js", "export", ...flags]);
  expect(command).toMatchObject({ stdout: csv, stderr: expect.stringContaining("Exported 1 entry") });

  await page.getByText("Saved", { exact: true }).click();
  await page.getByLabel("Name for this search").fill("Moves");
  await press(page, "Save search");
  await expectToast(page, "Search saved");
  await page.keyboard.press("Escape");
  await follow(page, "Clear all");
  await expect(box).toHaveValue("");
  await page.getByText("Saved", { exact: true }).click();
  await follow(page, "Moves");
  await expect(box).toHaveValue("zur event:site.info_updated");

  await follow(page, "Go live");
  await expect(page.getByRole("link", { name: "Stop live" })).toBeVisible();
  await asStaff("PATCH", path, { address: { city: "Zurzach" } });
  await expect(rowsOf(page).first()).toContainText(/to Zurzach.*New/);
  await rowsOf(page).first().click();
  await asStaff("PATCH", path, { address: { city: "Bern" } });
  await expect(page.getByRole("button", { name: "Show 1 new entry" })).toBeVisible();
  await expect(rowsOf(page)).toHaveCount(2);
  await follow(panelOf(page), "What happened around this");
  await expect(rowsOf(page).filter({ hasText: "created the site" })).toBeVisible();
  await follow(panelOf(page), "Close");

  await follow(page, "UTC");
  await expect(rowsOf(page).first()).toContainText("UTC");
  const before = page.url();
  const chart = page.getByRole("slider");
  await chart.dragTo(chart, { sourcePosition: { x: 5, y: 20 }, targetPosition: { x: 80, y: 20 } });
  await expect(page).not.toHaveURL(before);
  await expect(page.getByText("No entries match these filters")).toBeVisible();
});

test("rows, search and an entry's details work without scripts", async ({ site, managerPage, browserOf }) => {
  const storageState = await managerPage.context().storageState();
  const page = await browserOf(null, { storageState, javaScriptEnabled: false });
  await page.goto(`/sites/${site.id}/log`);
  await page.getByRole("combobox").fill("created");
  await page.keyboard.press("Enter");
  await expect(rowsOf(page)).toHaveCount(1);
  await rowsOf(page).click();
  await expect(panelOf(page)).toContainText("POST /api/v1/sites");
});
