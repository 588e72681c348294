import { once } from "node:events";
import { type Command, InvalidArgumentError, Option } from "commander";
import { countOf } from "@/lib/platform/format";
import { isTimeZone } from "@/lib/platform/time";
import { APPLICATIONS, type Application } from "@/lib/platform/vocabulary";
import { dryRunAuth0, dryRunDesktop } from "@/lib/sources/dry-run";
import { DATE_ORDERS, type DateOrder } from "@/lib/sources/files/written-time";
import { checkFile, importAuth0FromDisk, importDesktopFromDisk } from "@/lib/sources/import-from-disk";
import type { Report } from "@/lib/sources/report";
import { withDatabase } from "../database";
import { dataDirOption, wholeNumber } from "../options";

interface ImportOptions {
  source: Application | "auth0";
  site?: number;
  timeZone?: string;
  dateOrder?: DateOrder;
  dryRun: boolean;
  dataDir?: string;
}

function zone(name: string): string {
  if (isTimeZone(name)) return name;
  throw new InvalidArgumentError("It must be an IANA time zone, such as America/Chicago.");
}

async function printLine(value: object): Promise<void> {
  if (!process.stdout.write(`${JSON.stringify(value)}\n`)) await once(process.stdout, "drain");
}

function run(file: string, { source, site, ...options }: ImportOptions, command: Command): Promise<Report> {
  if (source === "auth0") {
    return options.dryRun
      ? dryRunAuth0(file, printLine)
      : withDatabase(options, () => importAuth0FromDisk(file));
  }
  const choices = { source, timeZone: options.timeZone, dateOrder: options.dateOrder };
  if (options.dryRun) return dryRunDesktop(file, { ...choices, site }, printLine);
  if (site === undefined) command.error("error: a desktop application's log needs --site");
  return withDatabase(options, () => importDesktopFromDisk(file, site, choices));
}

export function registerImport(program: Command): void {
  program
    .command("import")
    .description("import a log of Auth0 or of a desktop application")
    .argument("<file>", "delimited text, xlsx or JSON")
    .addOption(
      new Option("--source <source>", "what wrote it")
        .choices([...APPLICATIONS, "auth0"])
        .makeOptionMandatory(),
    )
    .option("--site <id>", "the site that a desktop log belongs to", wholeNumber(1, 2 ** 31 - 1))
    .option("--time-zone <zone>", "the zone of its local times; by default the site's", zone)
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 03/04/2026").choices(DATE_ORDERS),
    )
    .option("--dry-run", "print the entries as JSON Lines, without a database", false)
    .addOption(dataDirOption())
    .action(async (file: string, options: ImportOptions, command: Command) => {
      await checkFile(file);
      const report = await run(file, options, command);
      for (const warning of report.warnings) console.error(`Warning: ${warning}`);
      for (const { line, reason } of report.rejected) console.error(`Line ${line}: ${reason}`);
      if (!options.dryRun) await printLine(report);
      if (report.rejectedCount === 0) return;
      const rejected = `${countOf(report.rejectedCount, "row")} could not be read`;
      if (report.imported + report.duplicates === 0) throw new Error(`Nothing was imported: ${rejected}.`);
      console.error(`${rejected}.`);
    });
}
