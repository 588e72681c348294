import { execFile } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import openapiTS, { astToString } from "openapi-typescript";
import { documentChecks } from "../test/support/openapi-check";
import { connect, readLog, signInAndOrder } from "./api-client/journey";
import { desktopToken } from "./support/desktop";
import { expect, navigate, press, test, throughDialog } from "./support/fixtures";
import { asStaff, unique } from "./support/people";
import { addIdentity, demo } from "./support/server";

const run = promisify(execFile);

async function license(site) {
  await asStaff("PUT", `/sites/${site.id}/licenses/pd`);
  await asStaff("PUT", `/sites/${site.id}/applications/pd`, { version: "5.4.4", channel: "clinical" });
}

/** Generates the client's types from the document, and compiles the journey against them. */
async function typeCheckClient(document, folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/schema.d.ts`,
    astToString(await openapiTS(document, { defaultNonNullable: false })),
  );
  copyFileSync("e2e/api-client/journey.ts", `${folder}/journey.ts`);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "preserve",
    target: "es2023",
    types: [],
  };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  const { stdout } = await run("npx", ["tsc", "-p", folder]).catch((error) => ({
    stdout: error.stdout || error.message,
  }));
  expect(stdout).toBe("");
}

test("an application signs in and orders, and a manager's token reads those entries", async ({
  site,
  managerPage: page,
  staffPage,
}) => {
  const baseUrl = `${demo().url}/api/v1`;
  const document = await (await fetch(`${baseUrl}/openapi.json`)).json();
  await typeCheckClient(document, test.info().outputPath("client"));
  const { answerFaults } = documentChecks(document);
  const check = {
    async onResponse({ request, response, schemaPath }) {
      expect(answerFaults(request.method, schemaPath, response, await response.clone().json())).toEqual([]);
    },
  };

  await license(site);
  const person = addIdentity({
    email: `${unique("kim")}@example.com`,
    password: unique("Pass-1"),
    verified: true,
  });
  await asStaff("POST", `/sites/${site.id}/users`, {
    email: person.email,
    firstName: "Kim",
    lastName: "Lowe",
    permissions: ["order"],
  });
  const elsewhere = connect(baseUrl, await desktopToken(person, "https://other.example/api"), check);
  expect(await readLog(elsewhere, site.id)).toBe("unauthenticated");
  const done = await signInAndOrder(connect(baseUrl, await desktopToken(person), check), site.id);
  expect(done).toMatchObject({ login: { clinical: "5.4.4", match: "other" }, refusal: "unlicensed" });
  expect(done.orderIds).toEqual([expect.any(Number), done.orderIds[0]]);

  await page.goto(`/sites/${site.id}/manage/tokens`);
  await press(page, "New token");
  await page.getByRole("dialog").getByLabel("Name").fill("Security feed");
  await page.getByRole("dialog").getByLabel("audit").check();
  await press(page, "Create token");
  const secret = await page.getByRole("status", { name: "Token" }).innerText();
  await press(page, "Done");
  const reader = connect(baseUrl, secret, check);
  expect(
    (await readLog(reader, site.id)).filter((message) => message.startsWith("Kim Lowe")).slice(0, 4),
  ).toEqual([
    `Kim Lowe placed order ${done.orderIds[0]} for beam-1.dec (rush)`,
    "Kim Lowe uploaded beam-1.dec (18 bytes)",
    "Kim Lowe tried to sign in to an application, and was refused: the site is not licensed for the application",
    `Kim Lowe signed in to p.d 5.4.3 at ${site.name}, which has not chosen that version`,
  ]);

  await page.reload();
  await expect(page.getByRole("row", { name: "Security feed" })).not.toContainText("Never");
  expect(await page.content()).not.toContain(secret);
  await throughDialog(page, { open: "Revoke Security feed", submit: "Revoke" });
  expect(await readLog(reader, site.id)).toBe("unauthenticated");

  await navigate(staffPage, "Diagnostics");
  await staffPage.getByRole("link", { name: "Not on a chosen version" }).click();
  await expect(staffPage.getByRole("row", { name: site.name })).toContainText(
    /5\.4\.3.*Not chosen.*Kim Lowe/,
  );

  await navigate(page, "API reference");
  await page.getByRole("link", { name: "Order files from the holding queue" }).click();
  await expect(page.locator("#placeOrder")).toContainText(`curl -X POST "${baseUrl}/sites/1/orders"`);
});

test("the commands in docs/api.md work", { tag: "@curl" }, async ({ site }) => {
  await license(site);
  const script = [...readFileSync("docs/api.md", "utf8").matchAll(/```sh\n(.*?)```/gs)].map(
    ([, block]) => block,
  );
  const cwd = test.info().outputPath();
  mkdirSync(cwd, { recursive: true });
  const { username: LOGIN, password: PASSWORD } = site.manager;
  const env = { PATH: process.env.PATH, DIRECT: demo().url, SITE: site.id, LOGIN, PASSWORD };
  const { stdout } = await run("bash", ["-euo", "pipefail", "-c", script.join("\n")], { cwd, env });
  expect(stdout).toMatch(/^received\nMorgan Hale \(token Night script\) placed order \d+ .*\nclinical\n$/);
});

test("a wrong method gets a problem document that names the right ones", async ({ request }) => {
  const response = await request.put("/api/v1/sites/1/orders");
  expect(response.headers()).toMatchObject({
    allow: "GET, POST",
    "content-type": "application/problem+json",
  });
  expect(await response.json()).toMatchObject({ status: 405, requestId: response.headers()["x-request-id"] });
});
