import type { Entry } from "@/lib/log/entry";

type Cell = string | number | null | undefined;

const json = (value: unknown): string | null => (value === null ? null : JSON.stringify(value));

/** The first four are the requirement's, under its names. */
const COLUMNS: Record<string, (entry: Entry) => Cell> = {
  UserID: (entry) => entry.userId,
  "Log Route": (entry) => entry.route,
  Parameters: (entry) => json(entry.parameters),
  TimeStamp: (entry) => entry.timestampEastern,
  Message: (entry) => entry.message,
  Username: (entry) => entry.username,
  Name: (entry) => entry.actorName,
  Staff: (entry) => (entry.staff ? "yes" : "no"),
  Category: (entry) => entry.category,
  Event: (entry) => entry.event,
  Outcome: (entry) => entry.outcome,
  Reason: (entry) => entry.reason,
  Source: (entry) => entry.source,
  "Site ID": (entry) => entry.siteId,
  Site: (entry) => entry.siteName,
  "Target Type": (entry) => entry.target?.type,
  "Target ID": (entry) => entry.target?.id,
  Target: (entry) => entry.target?.label,
  Changes: (entry) => json(entry.changes),
  Details: (entry) => json(entry.details),
  "IP Address": (entry) => entry.ip,
  Browser: (entry) => entry.userAgent,
  Token: (entry) => entry.token?.name,
  "Import ID": (entry) => entry.importId,
  "Request ID": (entry) => entry.requestId,
  "Time (UTC)": (entry) => entry.timestamp,
  "Recorded (UTC)": (entry) => entry.recordedAt,
  "Entry ID": (entry) => entry.id,
};

// Written out, because csv-stringify took longer than all the rest of an export. A test holds the two equal.
const FORMULA = /^[=+\-@\t\r＝＋－＠]/;
const NEEDS_QUOTES = /[",;\t\r\n]/;

function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line, in which a spreadsheet takes no cell for a formula. */
export function csvRecord(cells: Cell[]): string {
  return `${cells.map(field).join()}\r\n`;
}

/** With the byte-order mark by which Excel knows UTF-8. */
export const CSV_HEADER = `\uFEFF${csvRecord(Object.keys(COLUMNS))}`;

export function csvRows(entries: Entry[]): string {
  const cells = Object.values(COLUMNS);
  return entries.map((entry) => csvRecord(cells.map((cell) => cell(entry)))).join("");
}
