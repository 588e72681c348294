import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import { present } from "@/lib/log/present";
import { APPLICATIONS } from "@/lib/platform/vocabulary";
import { siteTarget } from "@/lib/sites/site";
import { fileParameters, LOG_FILE_TYPES, readLogFile } from "../files/read-log-file";
import { DATE_ORDERS } from "../files/written-time";
import { IMPORT_TIMEOUT_MS } from "../limits";
import { reportSchema } from "../report";
import { desktopEntry } from "./desktop-entry";
import { importInput } from "./import-file";
import { openLog } from "./open-log";
import { membersOf } from "./people";

const ROWS_SHOWN = 10;

const previewRow = z.object({
  line: z.int(),
  localTime: z.string().describe("As the file has it"),
  timestamp: z.iso.datetime().describe("As it will be read"),
  timeInferred: z.boolean(),
  message: z.string(),
  patientFields: z.array(z.string()),
});

export const previewSchema = reportSchema.omit({ imported: true, duplicates: true }).extend({
  source: z.enum(APPLICATIONS),
  timeZone: z.string(),
  dateOrder: z.enum(DATE_ORDERS),
  readable: z.int().describe("How many rows can be read, whether or not they are new"),
  rows: z.array(previewRow).describe(`The first ${ROWS_SHOWN} of them`),
});
export type Preview = z.infer<typeof previewSchema>;

export const previewLog = defineAction({
  route: "POST /sites/{siteId}/log-import-previews",
  summary: "See how a desktop application's log would be read, without importing it",
  event: "log.import_previewed",
  access: "audit",
  input: importInput,
  output: previewSchema,
  consumes: LOG_FILE_TYPES,
  timeoutMs: IMPORT_TIMEOUT_MS,
  parameters: fileParameters,
  readBody: readLogFile,

  async run({ tx, input }) {
    const site = await tx.site.findUniqueOrThrow({ where: { id: input.siteId } });
    const log = await openLog(input.file.path, site, input);
    const whoDid = await membersOf(tx, site.id);
    const rows: Preview["rows"] = [];
    let readable = 0;
    for await (const row of log.rows) {
      if (readable++ >= ROWS_SHOWN) continue;
      const { timestamp, message, patientFields } = present(desktopEntry(row, log.application, whoDid(row)));
      const { localTime, timeInferred } = row.details;
      rows.push({
        line: row.line,
        localTime,
        timestamp,
        timeInferred: timeInferred === true,
        message,
        patientFields: patientFields ?? [],
      });
    }
    const { rejected, rejectedCount, warnings } = log.tally.report();
    const reading = { source: log.application, timeZone: log.clock.timeZone, dateOrder: log.dateOrder };
    return {
      result: { ...reading, readable, rows, rejected, rejectedCount, warnings },
      target: siteTarget(site),
      details: { source: log.application },
    };
  },
});
