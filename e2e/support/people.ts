import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "@playwright/test";
import { simpleParser } from "mailparser";
import { demo } from "./server";

export const unique = (prefix) => `${prefix}${randomBytes(4).toString("hex")}`;

/** Calls the API as a legacy account, for arranging what a test does not itself look at. */
export async function apiAs({ username, password }) {
  const { accessToken } = await call("POST", "/auth/token", { username, password });
  return (method, route, body?) => call(method, route, body, { authorization: `Bearer ${accessToken}` });
}

async function call(method, route, body, headers = {}) {
  const response = await fetch(`${demo().url}/api/v1${route}`, {
    method,
    headers,
    body: body instanceof FormData ? body : body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(`${method} ${route} answered ${response.status}: ${answer.detail}`);
  return answer;
}

let staffSession;
export const asStaff = async (method, route, body?) =>
  (await (staffSession ??= apiAs(demo().accounts.staff)))(method, route, body);

/** The messages to an address in the data directory's mail folder, oldest first. */
export async function mailTo(address) {
  const folder = path.join(demo().dataDir, "mail");
  const files = readdirSync(demo().dataDir).includes("mail") ? readdirSync(folder).sort() : [];
  const texts = files.map((file) => readFileSync(path.join(folder, file), "utf8"));
  return Promise.all(
    texts.filter((text) => text.includes(`To: ${address}`)).map((text) => simpleParser(text)),
  );
}

/** Waits for the nth password link to an address. */
export async function passwordLink(address, nth = 1) {
  const links = async () =>
    (await mailTo(address)).flatMap(({ text }) => text.match(/\S+reset-password#\S+/) ?? []);
  await expect.poll(async () => (await links()).length, { intervals: [100] }).toBe(nth);
  return (await links()).at(-1);
}

/** A legacy account that has chosen its password. Every person in these tests is invented. */
export async function newAccount(name = "Robin Vale") {
  const username = unique("user");
  const email = `${username}@example.com`;
  const password = unique("Pass-1");
  const { id: userId } = await asStaff("POST", "/accounts", { username, email, name });
  await call("POST", "/auth/password-reset", {
    token: (await passwordLink(email)).split("#")[1],
    newPassword: password,
  });
  return { userId, username, password, email, name };
}

export async function join(site, account, permissions) {
  const [firstName, lastName] = account.name.split(" ");
  await asStaff("POST", `/sites/${site.id}/assignments`, {
    username: account.username,
    firstName,
    lastName,
    permissions,
  });
  return account;
}

/** A site of the test's own, with a manager, so that tests can run side by side. */
export async function newSite() {
  const address = {
    line1: "12 Harbor Way",
    city: "Sanford",
    region: "FL",
    postalCode: "32771",
    country: "US",
  };
  const site = await asStaff("POST", "/sites", {
    name: unique("Clinic "),
    timeZone: "America/Chicago",
    address,
  });
  const manager = await join(site, await newAccount("Morgan Hale"), ["order", "manage", "audit"]);
  return { ...site, manager };
}
