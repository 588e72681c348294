import { z } from "zod";
import { countOf } from "@/lib/platform/format";
import { MAX_REJECTED_LISTED } from "./limits";

export const rejectionSchema = z.object({
  line: z.int().describe("The line of the file, or the position of a posted event, from 1"),
  reason: z.string().describe("Never quotes the row, which may name a patient"),
});
export type Rejection = z.infer<typeof rejectionSchema>;

export const reportSchema = z.object({
  imported: z.int().describe("How many entries were added"),
  duplicates: z.int().describe("How many rows were in the log already"),
  rejected: z.array(rejectionSchema).describe(`The first ${MAX_REJECTED_LISTED} rows that could not be read`),
  rejectedCount: z.int(),
  warnings: z.array(z.string()),
});
export type Report = z.infer<typeof reportSchema>;

/** Gathers a report while rows stream past, in bounded memory. */
export class Tally {
  imported = 0;
  duplicates = 0;
  private rejectedCount = 0;
  private readonly rejected: Rejection[] = [];
  private readonly warnings = new Map<string, number>();

  reject({ line, reason }: Rejection): void {
    if (this.rejectedCount++ < MAX_REJECTED_LISTED) this.rejected.push({ line, reason });
  }

  warn(warning: string): void {
    this.warnings.set(warning, 0);
  }

  /** A warning that ends with the number of rows that it was given for. */
  warnOfRow(warning: string): void {
    this.warnings.set(warning, (this.warnings.get(warning) ?? 0) + 1);
  }

  report(): Report {
    const { imported, duplicates, rejected, rejectedCount } = this;
    const warnings = [...this.warnings].map(([text, rows]) =>
      rows > 0 ? `${text} (${countOf(rows, "row")})` : text,
    );
    return { imported, duplicates, rejected, rejectedCount, warnings };
  }
}
