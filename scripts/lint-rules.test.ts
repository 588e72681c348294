import { copyFile, mkdir, mkdtemp, realpath, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { ESLint } from "eslint";
import { afterAll, beforeAll, expect, test } from "vitest";

const ROOT = path.resolve(import.meta.dirname, "..");
const VALUE = "export const value = 1;";
const reexport = (from: string) => `export { value } from "${from}";`;
const DIRECTION = "import-x/no-restricted-paths";

/** A small project under the real configuration: each file, its text, and the rules that it breaks. */
const FILES: [file: string, text: string, broken: string[]][] = [
  ["lib/platform/database.ts", VALUE, []],
  ["lib/auth/value.ts", VALUE, []],
  ["components/value.ts", VALUE, []],
  ["lib/orders/down.ts", reexport("@/lib/auth/value"), []],
  ["lib/sites/sideways.ts", reexport("../orders/down"), []],
  ["lib/log/up.ts", reexport("@/lib/auth/value"), [DIRECTION]],
  ["lib/log/up-relative.ts", reexport("../auth/value"), [DIRECTION]],
  ["lib/log/up.test.ts", reexport("../auth/value"), []],
  ["cli/web.ts", reexport("@/components/value"), [DIRECTION]],
  ["app/database.ts", reexport("@/lib/platform/database"), [DIRECTION]],
  ["components/prisma.ts", 'import "@prisma/client";', ["no-restricted-imports"]],
  ["lib/sites/hen.ts", `${reexport("./egg")} export const hen = 1;`, ["import-x/no-cycle"]],
  ["lib/sites/egg.ts", `export { hen } from "./hen"; ${VALUE}`, ["import-x/no-cycle"]],
  ["app/server-action.ts", `"use server"; ${VALUE}`, ["no-restricted-syntax"]],
  ["lib/log/any.ts", "export type Loose = any;", ["@typescript-eslint/no-explicit-any"]],
  [
    "lib/log/untyped.ts",
    "export function one() { return 1; }",
    ["@typescript-eslint/explicit-module-boundary-types"],
  ],
  ["lib/log/floating.ts", "Promise.resolve();", ["@typescript-eslint/no-floating-promises"]],
  [
    "components/hook.tsx",
    'import { useId } from "react"; export function Id({ on }: { on: boolean }) { return on ? useId() : null; }',
    ["react-hooks/rules-of-hooks"],
  ],
];

let project: string;
let results: ESLint.LintResult[];

beforeAll(async () => {
  project = await realpath(await mkdtemp(path.join(tmpdir(), "direct-lint-")));
  await symlink(path.join(ROOT, "node_modules"), path.join(project, "node_modules"));
  for (const file of ["eslint.config.js", "tsconfig.json", "package.json"]) {
    await copyFile(path.join(ROOT, file), path.join(project, file));
  }
  for (const [file, text] of FILES) {
    await mkdir(path.dirname(path.join(project, file)), { recursive: true });
    await writeFile(path.join(project, file), text);
  }
  results = await new ESLint({ cwd: project }).lintFiles(FILES.map(([file]) => file));
}, 120_000);

afterAll(() => rm(project, { recursive: true, force: true }));

test.each(FILES)("%s (%s) breaks %j", (file, _text, broken) => {
  const result = results.find(({ filePath }) => filePath === path.join(project, file));
  expect(result?.messages.map(({ ruleId, message }) => ruleId ?? message)).toEqual(broken);
});
