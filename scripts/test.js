import { prepare, TARGETS } from "./prepare.js";
import { run } from "./run.js";

await prepare(TARGETS.portal);
await run("vitest", ["run"], { env: { NODE_ENV: "test" } });
await run("playwright", ["test"]);
