import { expect, test } from "vitest";
import { returnPath } from "./return-path";

test("a path of the portal is kept", () => {
  expect(returnPath("/sites/1/log?from=2026-06-10&q=a//b")).toBe("/sites/1/log?from=2026-06-10&q=a//b");
});

test.each([
  null,
  "https://other.example",
  "//other.example",
  "/\\other.example",
  "/\t/other.example",
  "/.//other.example",
  "/a/%2e%2e//other.example",
])("%j leads home", (wanted) => {
  expect(returnPath(wanted)).toBe("/");
});
