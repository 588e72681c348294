import { ROOT } from "./run.js";

/**
 * Dependencies stay in node_modules. Plain Node cannot load `next/server` and its like without their
 * extension, so that is added, and next-auth, which imports them so, is taken into the bundle.
 * @type {import("esbuild").Plugin}
 */
export const externalPackages = {
  name: "external-packages",
  setup(build) {
    build.onResolve({ filter: /^next\/[\w-]+$/ }, ({ path }) => ({ path: `${path}.js`, external: true }));
    build.onResolve({ filter: /^@?\w/ }, ({ path }) =>
      /^next-auth($|\/)/.test(path) ? undefined : { path, external: true },
    );
  },
};

/**
 * Inside the bundle, this module would run only after every dependency had loaded.
 * @type {import("esbuild").Plugin}
 */
const environmentFirst = {
  name: "environment-first",
  setup(build) {
    build.onResolve({ filter: /^\.\/environment$/ }, () => ({ path: "./environment.js", external: true }));
  },
};

export async function bundleCli() {
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: ROOT,
    entryPoints: { direct: "./cli/main.ts", environment: "./cli/environment.ts" },
    outdir: "dist",
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    plugins: [externalPackages, environmentFirst],
    logLevel: "warning",
  });
}
