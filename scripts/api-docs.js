// Writes the OpenAPI document and the event catalogue from the route files. With --check, fails if they are stale.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { format, resolveConfig } from "prettier";
import { externalPackages } from "./bundle-cli.js";
import { ROOT } from "./run.js";

const API = path.join(ROOT, "app/api/v1");

/** A module that imports every route file, and exports what they generate. */
function entrySource() {
  const files = readdirSync(API, { recursive: true, encoding: "utf8" })
    .filter((file) => path.basename(file) === "route.ts")
    .map((file) => path.dirname(file))
    .sort()
    .map((folder) => path.join(API, folder, "route.ts"));
  const items = files.map(
    (file) =>
      `{ source: ${JSON.stringify(readFileSync(file, "utf8"))}, exports: await import(${JSON.stringify(file)}) }`,
  );
  return `import { generate } from "./cli/api-docs/generate"; export default generate([${items.join()}]);`;
}

async function generated() {
  // Inside the project, where the bundle finds its dependencies.
  const outfile = path.join(ROOT, "node_modules/.cache", `api-docs-${process.pid}.mjs`);
  await build({
    stdin: { contents: entrySource(), resolveDir: ROOT },
    absWorkingDir: ROOT,
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    plugins: [externalPackages],
    logLevel: "warning",
  });
  try {
    /** @type {unknown} */
    const loaded = await import(pathToFileURL(outfile).href);
    return /** @type {{ default: Record<string, string> }} */ (loaded).default;
  } finally {
    rmSync(outfile);
  }
}

for (const [name, text] of Object.entries(await generated())) {
  const filepath = path.join(ROOT, name);
  const fresh = await format(text, { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes("--check")) {
    writeFileSync(filepath, fresh);
  } else if (!existsSync(filepath) || readFileSync(filepath, "utf8") !== fresh) {
    console.error(`${name} is stale. Run: npm run docs:api`);
    process.exitCode = 1;
  }
}
