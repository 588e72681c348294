import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { JOBS } from "./jobs";
import { PACKAGE_ROOT } from "./package-paths";

test("the server runs every job that lib defines", () => {
  const library = path.join(PACKAGE_ROOT, "lib");
  const defined = readdirSync(library, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .flatMap((file) => [
      ...readFileSync(path.join(library, file), "utf8").matchAll(/defineJob\(\{\s*name: "(.+?)"/g),
    ])
    .map(([, name]) => name);

  expect(JOBS.map(({ name }) => name).sort()).toEqual(defined.sort());
});
