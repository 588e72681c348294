import { test as base, expect } from "@playwright/test";
import { newSite } from "./people";
import { demo } from "./server";
import { arriveAs } from "./sign-in";

export { expect };

export const test = base.extend({
  /** Opens a browser of someone's own, signed in. A script error or a broken policy on any page fails the test. */
  browserOf: async ({ browser, baseURL }, provide) => {
    const contexts = [];
    const faults = [];
    await provide(async (account, options = {}) => {
      const context = await browser.newContext({ baseURL, ...options });
      contexts.push(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(`${page.url()}: ${error.message}`));
      page.on("console", (message) => {
        // Chromium also reports each 4xx answer, which tests of refusals ask for.
        const expected = /status of 4\d\d/.test(message.text());
        if (message.type() === "error" && !expected) faults.push(`${page.url()}: ${message.text()}`);
      });
      if (account) await arriveAs(page, account);
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(faults).toEqual([]);
  },
  site: async ({}, provide) => provide(await newSite()),
  managerPage: async ({ browserOf, site }, provide) => provide(await browserOf(site.manager)),
  staffPage: async ({ browserOf }, provide) => provide(await browserOf(demo().accounts.staff)),
});

export const navigate = (page, label) =>
  page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: label }).click();

export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

export const expectToast = (page, text) =>
  expect(page.getByRole("status").filter({ hasText: text })).toBeVisible();

/** Fills the fields named by their labels. */
export async function fill(scope, values) {
  for (const [label, value] of Object.entries(values)) await scope.getByLabel(label).fill(value);
}

/** Opens a dialog by its button, fills it, submits it and waits for it to close. */
export async function throughDialog(page, { open, values = {}, submit, within = page }) {
  await press(within, open);
  await fill(page.getByRole("dialog"), values);
  await press(page.getByRole("dialog"), submit);
  await expect(page.getByRole("dialog")).toBeHidden();
}
