import { afterEach, expect, test, vi } from "vitest";
import { serverLog, withSettings } from "@/test/support";
import { config } from "./config";
import { pool } from "./database";
import { onStandby, standbyUrl } from "./standby";
import { HOUR_MS } from "./time";

// A real streaming standby is tried by `npm run bench:servers`.

afterEach(() => vi.useRealTimers());

const chosen = () => onStandby(async (database) => database);

test("the primary answers where the standby is none, or cannot be reached", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const elsewhere = (pathname: string) => Object.assign(new URL(config().databaseUrl), { pathname }).href;
  for (const [url, cause] of [
    [`${config().databaseUrl}?application_name=reader`, "not a standby"],
    [elsewhere("/missing"), "3D000"],
  ]) {
    withSettings({ DATABASE_READ_URL: url });
    serverLog.length = 0;
    expect(await chosen()).toBe(pool());
    expect(await chosen()).toBe(pool());
    expect(serverLog).toEqual([expect.stringContaining(cause)]);
    vi.setSystemTime(Date.now() + HOUR_MS);
  }
});

test("a bad address is named", () => {
  withSettings({ DATABASE_READ_URL: "standby:5432" });
  expect(standbyUrl).toThrow("DATABASE_READ_URL must be a postgresql:// URL");
});
