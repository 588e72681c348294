import { describe, expect, test } from "vitest";
import { loggedRoute } from "@/lib/action/operation";
import { catalogue } from "@/lib/log/catalogue";
import { browserOf, dataFingerprint, PUBLIC_URL, stranger, whileLogRefuses } from "./support";
import { CALLERS, prepare, ROWS } from "./support/route-table";
import { routeExports } from "./support/router";

const exported = await routeExports();
const operationOf = (row) => exported.find(({ route }) => route === row.route).operation;
const writers = ROWS.filter((row) => operationOf(row).kind !== "query");

describe("the route files", () => {
  test.each(exported)("$route goes through the wrapper, under its own name", ({ route, operation }) => {
    expect(operation?.route).toBe(route);
  });

  test("each has one row in test/routes", () => {
    expect(ROWS.map(({ route }) => route).sort()).toEqual(exported.map(({ route }) => route).sort());
  });

  test("none outside the API changes anything, and there are no Server Actions", () => {
    const sources = import.meta.glob(["../{app,components}/**/*.{ts,tsx}", "!../app/api/v1/**"], {
      eager: true,
      query: "?raw",
      import: "default",
    });
    const changes = ([file, text]) =>
      /["']use server["']/.test(text) ||
      (/route\.tsx?$/.test(file) && /\b(POST|PUT|PATCH|DELETE)\b/.test(text));
    expect(Object.keys(sources)).toContain("../app/api/health/route.ts");
    expect(Object.entries(sources).filter(changes)).toEqual([]);
  });

  test("an unknown path gets a problem document", async () => {
    expect(await stranger.post("/no/such/route")).toMatchObject({ status: 404, body: { code: "not_found" } });
  });
});

test.each(ROWS)("$route answers each kind of caller, and logs what it should", async (row) => {
  const { kind, event = "access.denied" } = operationOf(row);
  for (const [index, name] of CALLERS.entries()) {
    const { scene, caller, send, inPath, fields } = await prepare(row, name);
    const { status, entries } = await send();
    expect(status, name).toBe(row.statuses[index]);

    const logged = { event, userId: caller.id, route: loggedRoute(row), ip: "192.0.2.7", userAgent: "tests" };
    if (status === 403) {
      const atSite = (inPath.includes("siteId") || "site" in fields) && name !== "otherManager";
      expect(entries, name).toMatchObject([
        { ...logged, outcome: "denied", siteId: atSite ? scene.site.id : null },
      ]);
    } else if (kind === "gate") {
      expect(entries.at(-1), name).toMatchObject({ outcome: "success", route: logged.route });
    } else if (kind === "action" && status !== 401) {
      const own = entries.filter(({ source }) => source === "direct");
      expect(own, name).toMatchObject([
        { ...logged, ...(status < 300 ? { outcome: "success", ...row.entry } : { outcome: "failure" }) },
      ]);
      expect(own[0].message).not.toMatch(/undefined|null|\[object| {2}/);
    } else if (row.logsReading && status < 300) {
      expect(entries, name).toMatchObject([{ ...logged, event: row.logsReading, outcome: "success" }]);
    } else {
      expect(entries, name).toEqual([]);
    }
  }
});

test.each(writers)("$route logs every input field that is not secret", (row) => {
  const { input, event, events = [event] } = operationOf(row);
  const logged = events.flatMap((name) => Object.keys(catalogue[name].parameters));
  expect(Object.keys(input.shape).filter((field) => !logged.includes(field))).toEqual(row.secret ?? []);
});

test.each(writers)("$route is undone when its entry cannot be written", async (row) => {
  const { send } = await prepare(row);
  const before = await dataFingerprint();
  const { status, entries } = await whileLogRefuses("outcome = 'success'", send);
  expect(status).toBe(500);
  expect(await dataFingerprint()).toEqual(before);
  expect(entries).toMatchObject(
    operationOf(row).kind === "action" ? [{ outcome: "failure", reason: "internal" }] : [],
  );
});

test.each(ROWS)("$route takes a cookie from its own origin only", async (row) => {
  const { caller, send } = await prepare(row);
  const browser = await browserOf(caller);
  const before = await dataFingerprint();
  for (const headers of [
    { origin: "https://other.example" },
    { origin: "null" },
    { "sec-fetch-site": "same-site" },
  ]) {
    const { status, body, entries } = await send({ as: browser.with(headers) });
    expect([status, body.code]).toEqual([403, "cross_origin"]);
    expect(entries).toMatchObject(
      operationOf(row).kind === "gate" ? [] : [{ outcome: "denied", reason: "cross_origin" }],
    );
  }
  expect(await dataFingerprint()).toEqual(before);
  const own = await send({ as: browser.with({ origin: PUBLIC_URL, "sec-fetch-site": "same-origin" }) });
  expect(own.status).toBeLessThan(300);
});
