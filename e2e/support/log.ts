import { expect } from "@playwright/test";

/** Finds the newest entry with this sentence on a log page, opens it and checks the values that it shows. */
export async function expectEntry(page, path, { event, message, userId, route, parameters, changes }) {
  await page.goto(`${path}?event=${event}${userId ? `&user=${userId}` : ""}`);
  await page.getByRole("list", { name: "Log entries" }).getByText(message).first().click();
  const entry = page.getByRole("dialog", { name: "Log entry" });
  const fact = (label) => entry.locator(`dt:text-is("${label}") + dd`);

  await expect(fact("User ID")).toHaveText(String(userId ?? "None"));
  await expect(fact("Log Route")).toHaveText(route);
  expect(JSON.parse(await fact("Parameters").innerText())).toEqual(parameters);
  const timestamp = await fact("TimeStamp").innerText();
  expect(timestamp).toMatch(/-0[45]:00$/);
  expect(Math.abs(Date.now() - Date.parse(timestamp))).toBeLessThan(30 * 60_000);
  if (changes) {
    const rows = await entry.getByRole("table", { name: "Changes" }).locator("tbody tr").all();
    expect(await Promise.all(rows.map((row) => row.locator("> *").allTextContents()))).toEqual(changes);
  }
}

/** The same entries must be on the site's page, for its manager, and on the staff page. */
export async function expectOnBothLogs({ site, managerPage, staffPage }, ...entries) {
  for (const entry of entries) {
    await Promise.all([
      expectEntry(managerPage, `/sites/${site.id}/log`, entry),
      expectEntry(staffPage, "/staff/log", entry),
    ]);
  }
}
