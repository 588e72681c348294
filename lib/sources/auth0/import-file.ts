import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import { uploadedFile } from "@/lib/action/read-upload";
import type { Target } from "@/lib/log/entry";
import { type Tx } from "@/lib/platform/database";
import { firstOf } from "../batches";
import { type JsonRecord, jsonRecords } from "../files/json-records";
import { fileKind, unreadable } from "../files/kind";
import { fileParameters, LOG_FILE_TYPES, readLogFile } from "../files/read-log-file";
import { textOf } from "../files/text";
import { IMPORT_TIMEOUT_MS } from "../limits";
import { type Report, reportSchema, Tally } from "../report";
import { storeRecords } from "./store-records";
import { takeImportTurn } from "../import-turn";

export const AUTH0_TARGET: Target = { type: "source", id: "auth0", label: "Auth0" };

/** Throws a Problem for a file that is not JSON at all, which would only fill the list of records set aside. */
export async function openAuth0File(path: string, tally: Tally): Promise<AsyncIterable<JsonRecord>> {
  const top = (await fileKind(path)) === "text" ? await firstOf(jsonRecords(textOf(path, tally)), 100) : [];
  if (!top.some((item) => "record" in item)) {
    throw unreadable(
      "No JSON record was found. Auth0's logs are read as JSON Lines, a JSON array or pasted records",
    );
  }
  return jsonRecords(textOf(path, tally));
}

export async function importAuth0File(tx: Tx, path: string, recordedAt: Date): Promise<Report> {
  const tally = new Tally();
  const records = await openAuth0File(path, tally);
  await takeImportTurn(tx, "Auth0");
  return storeRecords(tx, records, { via: "file", recordedAt }, tally);
}

export const importAuth0Logs = defineAction({
  route: "POST /auth0/log-imports",
  summary: "Import a file of Auth0's log records",
  event: "log.imported",
  access: "staff",
  input: z.strictObject({ file: uploadedFile }),
  output: reportSchema,
  consumes: LOG_FILE_TYPES,
  timeoutMs: IMPORT_TIMEOUT_MS,
  parameters: fileParameters,
  readBody: readLogFile,

  async run({ tx, input, context }) {
    const report = await importAuth0File(tx, input.file.path, context.now());
    return { result: report, target: AUTH0_TARGET, details: { ...report, source: "auth0" } };
  },
});
