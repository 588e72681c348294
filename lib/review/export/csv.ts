import { stringify } from "csv-stringify/sync";
import type { Entry } from "@/lib/log/entry";

const json = (value: unknown): string | null => (value === null ? null : JSON.stringify(value));

/** The first four are the requirement's, under its names. */
const COLUMNS: Record<string, (entry: Entry) => string | number | null | undefined> = {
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

const FOR_EXCEL = { record_delimiter: "windows", escape_formulas: true, quoted_match: /[\r\n\t;]/ } as const;

/** With the byte-order mark by which Excel knows UTF-8. */
export const CSV_HEADER = `\uFEFF${stringify([Object.keys(COLUMNS)], FOR_EXCEL)}`;

export function csvRows(entries: Entry[]): string {
  const cells = Object.values(COLUMNS);
  return stringify(
    entries.map((entry) => cells.map((cell) => cell(entry))),
    FOR_EXCEL,
  );
}
