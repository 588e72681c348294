import type { Entry } from "@/lib/log/entry";
import type { NewEntry } from "@/lib/log/insert-entries";
import { present } from "@/lib/log/present";
import { storable } from "@/lib/log/storable";
import { EASTERN } from "@/lib/platform/time";
import { auth0Entry } from "./auth0/auth0-entry";
import { openAuth0File } from "./auth0/import-file";
import { isBad, readRecord } from "./auth0/read-record";
import { desktopEntry } from "./desktop/desktop-entry";
import { openLog, type ReadingChoices } from "./desktop/open-log";
import { asWritten } from "./desktop/people";
import { type Report, Tally } from "./report";

// Without a database or keys: nobody is linked to an account, and nothing counts as a duplicate.

export type Show = (entry: Omit<Entry, "id" | "recordedAt">) => Promise<void> | void;

async function showEntry(entry: NewEntry, tally: Tally, show: Show): Promise<void> {
  const { id, recordedAt, ...shown } = storable(present(entry));
  tally.imported++;
  await show(shown);
}

export async function dryRunAuth0(path: string, show: Show): Promise<Report> {
  const tally = new Tally();
  const mask = (username: string): string => `${Array.from(username).slice(0, 2).join("")}…`;
  for await (const item of await openAuth0File(path, tally)) {
    const record = readRecord(item);
    if (isBad(record)) tally.reject(record);
    else await showEntry(auth0Entry(record, undefined, mask), tally, show);
  }
  return tally.report();
}

export async function dryRunDesktop(
  path: string,
  choices: ReadingChoices & { site?: number },
  show: Show,
): Promise<Report> {
  const log = await openLog(path, { timeZone: EASTERN, country: "US" }, choices);
  if (!choices.timeZone)
    log.tally.warn(`A dry run knows no site's zone, so local times were read in ${EASTERN}`);
  for await (const row of log.rows) {
    await showEntry(
      desktopEntry(row, log.application, { ...asWritten(row), siteId: choices.site ?? null }),
      log.tally,
      show,
    );
  }
  return log.tally.report();
}
