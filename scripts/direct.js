import { prepare, TARGETS } from "./prepare.js";

const args = process.argv.slice(2);
const serves = args[0] === "serve" && !args.includes("--help") && !args.includes("-h");
await prepare(serves ? TARGETS.portal : TARGETS.cli);

// npm moves to the checkout's root, but paths in the arguments start from where the command was typed.
if (process.env.npm_package_name === "decimal-direct" && process.env.INIT_CWD)
  process.chdir(process.env.INIT_CWD);

// In this very process, so that signals and the exit status need no relay.
await import(new URL("../dist/direct.js", import.meta.url).href);
