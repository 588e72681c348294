import { defineConfig, devices } from "@playwright/test";
import { browserLaunchOptions } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  globalSetup: "./e2e/support/server-setup.ts",
  // `npm test` needs only Node and npm. `.ci/run` sets this, having made sure of curl.
  grepInvert: process.env.DIRECT_TEST_CURL ? undefined : /@curl/,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    ...devices["Desktop Chrome"],
    // Workers load this file again, after the set-up has started the server.
    baseURL: process.env.DIRECT_TEST_URL,
    launchOptions: await browserLaunchOptions(),
    screenshot: "only-on-failure",
  },
});
