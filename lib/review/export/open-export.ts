import { z } from "zod";
import { fieldProblem } from "@/lib/action/problem";
import type { Caller } from "@/lib/auth/caller";
import type { Tx } from "@/lib/platform/database";
import { bundleFields, exportBundle } from "../bundle/export-bundle";
import { filterFields, resolveFilter } from "../filter";
import type { LogPart } from "../reader-scope";
import { chunksOf, FORMATS } from "./formats";

export const EXPORT_FORMATS = ["csv", "jsonl", "fhir", "bundle"] as const;

export const exportInput = z.strictObject({
  format: z
    .enum(EXPORT_FORMATS)
    .default("csv")
    .describe("`fhir` is one R4 AuditEvent a line; `bundle` is signed"),
  ...filterFields,
  ...bundleFields,
});

interface OpenExport {
  chunks: AsyncGenerator<Buffer>;
  parts: LogPart[];
  extension: string;
  contentType: string;
}

/** Checks a request and throws its Problems. Nothing is read until the first chunk is asked for. */
export async function openExport(
  tx: Tx,
  caller: Caller,
  { format, ...input }: z.output<typeof exportInput>,
  onEntries?: (count: number) => void,
): Promise<OpenExport> {
  const selection = await resolveFilter(caller, input, tx);
  const { parts } = selection;
  if (format === "bundle") {
    const chunks = await exportBundle(caller, input, tx);
    return { chunks, parts, extension: "bundle.jsonl", contentType: FORMATS.jsonl.contentType };
  }
  const stray = Object.keys(bundleFields).find((name) => name in input);
  if (stray) throw fieldProblem(stray, "Only a bundle takes this");
  const { extension, contentType } = FORMATS[format];
  return { chunks: chunksOf(selection, FORMATS[format], onEntries), parts, extension, contentType };
}
