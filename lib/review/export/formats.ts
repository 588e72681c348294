import type { Entry } from "@/lib/log/entry";
import { present } from "@/lib/log/present";
import type { Selection } from "../filter";
import { selectAll } from "../select-entries";
import { CSV_HEADER, csvRows } from "./csv";
import { auditEvent } from "./fhir";

const BROKE_OFF = "EXPORT FAILED: this file is incomplete. Export again.";

const jsonLines = (values: object[]): string => values.map((value) => `${JSON.stringify(value)}\n`).join("");

interface Format {
  extension: string;
  contentType: string;
  header?: string;
  rows(entries: Entry[]): string;
}

export const FORMATS = {
  csv: { extension: "csv", contentType: "text/csv; charset=utf-8", header: CSV_HEADER, rows: csvRows },
  jsonl: { extension: "jsonl", contentType: "application/x-ndjson", rows: jsonLines },
  fhir: {
    extension: "ndjson",
    contentType: "application/fhir+ndjson",
    rows: (entries) => jsonLines(entries.map(auditEvent)),
  },
} satisfies Record<string, Format>;

export async function* chunksOf(
  selection: Selection,
  format: Format,
  onEntries?: (count: number) => void,
): AsyncGenerator<Buffer> {
  if (format.header) yield Buffer.from(format.header);
  try {
    for await (const batch of selectAll(selection)) {
      yield Buffer.from(format.rows(batch.map(present)));
      onEntries?.(batch.length);
    }
  } catch (error) {
    // Breaking the connection is not enough: a proxy may pass that on as an ordinary end.
    yield Buffer.from(`${BROKE_OFF}\r\n`);
    throw error;
  }
}
