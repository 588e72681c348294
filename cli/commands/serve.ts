import cluster from "node:cluster";
import type { Command } from "commander";
import { dataDirOption, notEmpty, wholeNumber } from "../options";
import { isLoopback } from "../serve/address";
import { serve, type ServeOptions } from "../serve/serve";
import { serveAsWorker } from "../serve/workers";

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("bring the database up to date, then serve the portal")
    .option("--demo", "serve invented data, with a local stand-in for Auth0", false)
    .option("--host <host>", "the address to listen on", notEmpty, "localhost")
    .option("--port <number>", "the port to listen on; 0 takes any free one", wholeNumber(0, 65535), 3000)
    .addOption(dataDirOption())
    .option("--workers <number>", "how many processes answer requests", wholeNumber(1, 64), 1)
    .action(async (options: ServeOptions, command: Command) => {
      if (options.demo && !isLoopback(options.host)) {
        command.error("error: --demo serves on loopback only, so --host must be localhost, 127.0.0.1 or ::1");
      }
      await (cluster.isWorker ? serveAsWorker(options) : serve(options));
    });
}
