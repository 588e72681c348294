#!/usr/bin/env node
import "./environment";
import { Command, CommanderError } from "commander";
import { registerServe } from "./commands/serve";
import { registerExport } from "./commands/export";
import { registerImport } from "./commands/import";
import { registerVerify } from "./commands/verify";
import { describeFailure, EXIT } from "./exit";

const program = new Command("direct")
  .description("decimal Direct: the ordering portal and its audit log")
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

registerServe(program);
registerExport(program);
registerImport(program);
registerVerify(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has already said what was wrong, or shown the help that was asked for.
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.wrongUsage;
  } else {
    console.error(describeFailure(error));
    process.exitCode = EXIT.failed;
  }
}

// Libraries may leave timers behind. Waiting for the streams first keeps piped output whole.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
