// Prints the SQL that leads from the schema at a git ref (HEAD unless given) to the one in the working tree.
// With --empty it starts from nothing, and needs no git.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./run.js";

const SCHEMA_DIR = "prisma/schema";
const ENGINE_DIR = new URL("../node_modules/@prisma/schema-engine-wasm/", import.meta.url);

/** @param {string[]} args */
const git = (...args) => execFileSync("git", args, { cwd: ROOT, encoding: "utf8" });

/**
 * @param {string[]} names
 * @param {(name: string) => string} read
 */
function schemaOf(names, read) {
  const files = names
    .filter((name) => name.endsWith(".prisma"))
    .map((name) => ({ path: name, content: read(name) }));
  return /** @type {const} */ ({ tag: "schemaDatamodel", files });
}

/** The package expects a bundler to link its WebAssembly. */
async function loadEngine() {
  /** @type {unknown} */
  const loaded = await import(new URL("schema_engine_bg.js", ENGINE_DIR).href);
  const glue =
    /** @type {typeof import("@prisma/schema-engine-wasm") & { __wbg_set_wasm(exports: object): void }} */ (
      loaded
    );
  const { instance } = await WebAssembly.instantiate(
    readFileSync(new URL("schema_engine_bg.wasm", ENGINE_DIR)),
    {
      "./schema_engine_bg.js": /** @type {WebAssembly.ModuleImports} */ (loaded),
    },
  );
  glue.__wbg_set_wasm(instance.exports);
  /** @type {() => void} */ (instance.exports.__wbindgen_start)();
  return glue.SchemaEngine;
}

/** The engine insists on a connection, although comparing two schemas asks nothing of it. */
function noDatabase() {
  /** @param {unknown} value */
  const answer = (value) => ({
    ok: true,
    value,
    map: (/** @type {(value: unknown) => unknown} */ change) => answer(change(value)),
  });
  const identity = { provider: "postgres", adapterName: "none", errorRegistry: {} };
  /** @param {unknown} value */
  const always = (value) => () => Promise.resolve(answer(value));
  const connect = always({
    ...identity,
    queryRaw: always({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: always(0),
    executeScript: always(undefined),
    startTransaction: always(undefined),
    dispose: always(undefined),
  });
  return { ...identity, connect, connectToShadowDb: connect };
}

/** @param {string} ref */
function schemaAt(ref) {
  const tree = `${ref}:${SCHEMA_DIR}`;
  return schemaOf(git("ls-tree", "--name-only", tree).split("\n"), (name) => git("show", `${tree}/${name}`));
}

const start = process.argv[2] ?? "HEAD";
const from = start === "--empty" ? /** @type {const} */ ({ tag: "empty" }) : schemaAt(start);
const to = schemaOf(readdirSync(path.join(ROOT, SCHEMA_DIR)), (name) =>
  readFileSync(path.join(ROOT, SCHEMA_DIR, name), "utf8"),
);

const SchemaEngine = await loadEngine();
const engine = await SchemaEngine.new(
  { datamodels: to.files.map((file) => [file.path, file.content]) },
  () => undefined,
  noDatabase(),
);
const { stdout } = await engine.diff({
  from,
  to,
  script: true,
  exitCode: null,
  filters: { externalTables: [], externalEnums: [] },
});
console.log(stdout?.trim());
