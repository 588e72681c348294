import { fieldProblem } from "@/lib/action/problem";
import { listOf } from "@/lib/platform/format";
import { APPLICATION_NAMES, type Application } from "@/lib/platform/vocabulary";
import { unreadable } from "../files/kind";
import type { DateOrder } from "../files/written-time";
import { Tally } from "../report";
import { HEADINGS, layoutOf, likeness, recognise } from "./columns";
import { dateOrderIn, surveyTimes } from "./date-order";
import { LocalClock } from "./local-clock";
import { openTable, type Table } from "./open-table";
import { type DesktopRow, type Reading, readRows, timeTextOf } from "./row-reader";

export interface ReadingChoices {
  source?: Application;
  timeZone?: string;
  dateOrder?: DateOrder;
}

export interface DesktopLog extends Reading {
  rows: AsyncIterable<DesktopRow>;
}

function applicationOf(header: string[], chosen: Application | undefined): Application {
  const recognised = recognise(header);
  const application = chosen ?? recognised;
  const { places } = layoutOf(header);
  const missing = (["time", "event"] as const).filter((column) => !places.has(column));
  if (missing.length > 0) {
    const named = missing.map((column) =>
      application ? `no ${column} column (${HEADINGS[application][column]})` : `no ${column} column`,
    );
    throw unreadable(
      `${header.length > 0 ? "The header has" : "No header was found, and so"} ${listOf(named)}`,
    );
  }
  if (!application)
    throw fieldProblem("source", "The header does not show which application wrote this. Choose one");
  // The Launcher's headings are so common that they prove nothing.
  if (
    recognised &&
    recognised !== "launcher" &&
    likeness(header, recognised) > likeness(header, application)
  ) {
    const [actual, claimed] = [APPLICATION_NAMES[recognised], APPLICATION_NAMES[application]];
    throw fieldProblem("source", `This has the columns of ${actual}, not of ${claimed}`);
  }
  return application;
}

async function* timesIn(table: Table): AsyncGenerator<string> {
  for await (const row of table.rows()) if ("cells" in row) yield timeTextOf(row);
}

/** Opens a desktop application's export. Throws a Problem if none of it can be read. Needs no database. */
export async function openLog(
  path: string,
  site: { timeZone: string; country: string },
  choices: ReadingChoices,
): Promise<DesktopLog> {
  const tally = new Tally();
  const table = await openTable(path, tally);
  const application = applicationOf(table.header, choices.source);
  if (!layoutOf(table.header).places.has("user"))
    tally.warn("There is no user column, so the entries name nobody");

  const survey = await surveyTimes(timesIn(table), choices.dateOrder ?? dateOrderIn(site.country));
  const dateOrder = choices.dateOrder ?? survey.order;
  if (survey.guessed && !choices.dateOrder) {
    tally.warn(
      `Day and month cannot be told apart, so dates were read ${dateOrder}, as is usual in the site's country (${site.country}). Choose the date order if that is wrong`,
    );
  }
  const clock = new LocalClock(choices.timeZone ?? site.timeZone, survey.newestFirst);
  const reading = { application, clock, dateOrder, tally };
  return { ...reading, rows: readRows(table.rows(), reading) };
}
