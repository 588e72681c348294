// Builds the portal and the programs in bench/, then runs the one that is named.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { prepare, TARGETS } from "./prepare.js";
import { externalPackages } from "./bundle-cli.js";
import { ROOT } from "./run.js";

const [program = "main"] = process.argv.splice(2, 1);
await prepare(TARGETS.portal);

// Inside the project, where the bundles find their dependencies, and outside what ships.
const outdir = path.join(ROOT, "node_modules/.cache/bench");
const { build } = await import("esbuild");
await build({
  absWorkingDir: ROOT,
  entryPoints: ["./bench/main.ts", "./bench/servers/several-servers.ts", "./bench/baselines/*.ts"],
  entryNames: "[name]",
  outdir,
  bundle: true,
  platform: "node",
  format: "esm",
  plugins: [externalPackages],
  logLevel: "warning",
});

process.chdir(ROOT);
await import(pathToFileURL(path.join(ROOT, "dist/environment.js")).href);
await import(pathToFileURL(path.join(outdir, `${program}.js`)).href);
