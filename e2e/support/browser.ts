import { existsSync } from "node:fs";
import path from "node:path";
import { chromium, type LaunchOptions } from "@playwright/test";
import { packagedBrowser } from "./browser-packaged";

const args = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--disable-gpu",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
  "--no-pings",
  // Whatever the flags above miss, nothing leaves this machine.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
];

/**
 * DIRECT_TEST_BROWSER; else, on Linux x64, the headless Chromium from npm, which is pinned and opens a context
 * in half the time of a full one; else Chromium on the PATH, or Playwright's own.
 */
export async function browserLaunchOptions(): Promise<LaunchOptions> {
  const chosen = process.env.DIRECT_TEST_BROWSER;
  const executablePath = chosen ? chosenBrowser(chosen) : installedBrowser();
  return { args, ...(executablePath ? { executablePath } : await packagedBrowser()) };
}

function chosenBrowser(name: string) {
  const found = existsSync(name) ? path.resolve(name) : onPath(name).find(existsSync);
  if (!found) throw new Error(`DIRECT_TEST_BROWSER names no program: ${name}`);
  return found;
}

function installedBrowser() {
  if (process.platform === "linux" && process.arch === "x64") return undefined;
  return [...onPath("chromium"), ...onPath("chromium-browser"), chromium.executablePath()].find(existsSync);
}

function onPath(name: string) {
  return (process.env.PATH ?? "").split(path.delimiter).map((directory) => path.join(directory, name));
}
