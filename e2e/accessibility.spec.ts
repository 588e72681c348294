import { readdirSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, navigate, press, test } from "./support/fixtures";
import { demo } from "./support/server";

/** Every page under app/, so that a new one is checked without being listed. DIRECT_TEST_PAGES narrows them. */
const PAGES = readdirSync("app", { recursive: true })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file}`.replace(/\/\(\w+\)/g, "").replace(/\/page\.tsx$/, "") || "/")
  .filter((path) => path.includes(process.env.DIRECT_TEST_PAGES ?? ""))
  .sort();

const DEPEND_ON_LOOKS = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"];

/** `support/examples/NAME.ts` gives a value from the demo for the placeholder `[NAME]`. */
async function pathOf(pattern) {
  let path = pattern;
  for (const [placeholder, name] of pattern.matchAll(/\[(\w+)\]/g)) {
    path = path.replace(placeholder, await (await import(`./support/examples/${name}.ts`)).default(pattern));
  }
  return path;
}

async function violations(page, rules?) {
  // Legacy mode only skips frames of other origins, and saves a blank page for each check.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await (rules ? axe.withRules(rules) : axe).analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}

for (const role of ["manager", "staff"]) {
  test(`the pages of ${role} are accessible, light and dark, and fit a phone`, async ({ browserOf }) => {
    test.setTimeout(600_000);
    const page = await browserOf(demo().accounts[role], { reducedMotion: "reduce" });
    for (const pattern of PAGES.filter((path) => path.startsWith("/staff") === (role === "staff"))) {
      await test.step(pattern, async () => {
        await page.emulateMedia({ colorScheme: "light" });
        await page.setViewportSize({ width: 1280, height: 720 });
        expect.soft((await page.goto(await pathOf(pattern))).status(), pattern).toBe(200);
        expect.soft(await violations(page), pattern).toEqual([]);

        await page.emulateMedia({ colorScheme: "dark" });
        await page.setViewportSize({ width: 360, height: 740 });
        expect.soft(await violations(page, DEPEND_ON_LOOKS), `${pattern}, dark`).toEqual([]);
        expect
          .soft(await page.evaluate(() => document.documentElement.scrollWidth), pattern)
          .toBeLessThanOrEqual(360);
      });
    }
  });
}

test("at phone width the menu opens, and a dialog works by keyboard", async ({ site, browserOf }) => {
  const page = await browserOf(site.manager, { viewport: { width: 360, height: 740 } });
  await press(page, "Menu");
  await navigate(page, "Manage");
  await expect(page.getByRole("navigation", { name: "Main" })).toBeHidden();
  await page.getByRole("link", { name: "Users" }).click();

  const trigger = page.getByRole("button", { name: "Add user" });
  await trigger.press("Enter");
  await expect(page.getByLabel("E-mail address")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("First name")).toHaveAccessibleDescription("Required.");
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(trigger).toBeFocused();
});
