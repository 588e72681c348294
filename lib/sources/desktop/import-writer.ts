import { z } from "zod";
import { importKeyId, newWrappedKey } from "@/lib/log/data-keys";
import type { Target } from "@/lib/log/entry";
import { insertEntries, type NewEntry } from "@/lib/log/insert-entries";
import { encryptFields } from "@/lib/log/patient-fields";
import type { Tx } from "@/lib/platform/database";
import type { Site } from "@/lib/platform/generated/client";
import { APPLICATIONS } from "@/lib/platform/vocabulary";
import { reportSchema } from "../report";
import { desktopEntry } from "./desktop-entry";
import type { WhoDid } from "./people";
import type { DesktopRow, Reading } from "./row-reader";
import { mrnHash, type SiteSettings, siteSettings } from "./site-keys";

export const importReportSchema = reportSchema.extend({
  id: z.int().describe("The import, which its entries name as `importId`"),
  source: z.enum(APPLICATIONS),
  timeZone: z.string().describe("The zone in which local times were read"),
});
export type ImportReport = z.infer<typeof importReportSchema>;

export function importTarget(id: number): Target {
  return { type: "import", id: String(id), label: `import ${id}` };
}

interface Opening {
  site: Site;
  reading: Reading;
  whoDid: WhoDid;
  about: { posted: boolean; importedBy: string; importedAt: Date; fileName?: string; sha256?: string };
}

/** Stores the rows of one import: their entries, encrypted under its own key, and their place in the MRN index. */
export class ImportWriter {
  private readonly key;
  private earliest = Infinity;
  private latest = -Infinity;

  private constructor(
    private readonly tx: Tx,
    readonly id: number,
    readonly settings: SiteSettings,
    private readonly opening: Opening,
  ) {
    this.key = { id: importKeyId(id), ...newWrappedKey("patient", importKeyId(id)) };
  }

  static async open(tx: Tx, opening: Opening): Promise<ImportWriter> {
    const { site, reading, about } = opening;
    const data = { ...about, siteId: site.id, source: reading.application, timeZone: reading.clock.timeZone };
    const { id } = await tx.logImport.create({ data, select: { id: true } });
    return new ImportWriter(tx, id, await siteSettings(tx, site.id), opening);
  }

  async write(rows: DesktopRow[], areNew: boolean[]): Promise<void> {
    const { tally } = this.opening.reading;
    const fresh = rows.filter((_, at) => areNew[at]).map((row) => ({ row, entry: this.entryOf(row) }));
    tally.imported += fresh.length;
    tally.duplicates += rows.length - fresh.length;
    if (fresh.length === 0) return;
    const times = fresh.map(({ row }) => row.timestamp.getTime());
    this.earliest = Math.min(this.earliest, ...times);
    this.latest = Math.max(this.latest, ...times);
    await insertEntries(
      this.tx,
      fresh.map(({ entry }) => entry),
    );
    if (!this.settings.discardPatientFields) await this.index(fresh);
  }

  async close(): Promise<ImportReport> {
    const { tally, application, clock } = this.opening.reading;
    const report = tally.report();
    const period = report.imported > 0 && { firstAt: new Date(this.earliest), lastAt: new Date(this.latest) };
    await this.tx.logImport.update({
      where: { id: this.id },
      data: { ...report, ...period, wrappedKey: this.key.wrapped },
      select: { id: true },
    });
    return { id: this.id, source: application, timeZone: clock.timeZone, ...report };
  }

  private entryOf(row: DesktopRow): NewEntry {
    const { site, reading, whoDid, about } = this.opening;
    const entry = desktopEntry(row, reading.application, {
      ...whoDid(row),
      recordedAt: about.importedAt,
      siteId: site.id,
      siteName: site.name,
      audience: [site.id],
      importId: this.id,
    });
    if (entry.patientFields.length === 0) return entry;
    if (!this.settings.discardPatientFields)
      return Object.assign(entry, encryptFields(entry.id, row.patient, this.key));
    reading.tally.warnOfRow("Patient fields were discarded, as this site has chosen");
    return { ...entry, patientFields: [], details: { ...entry.details, patientFieldsDiscarded: true } };
  }

  private async index(stored: { row: DesktopRow; entry: NewEntry }[]): Promise<void> {
    const rows = stored.flatMap(({ row: { patient }, entry: { id, timestamp } }) =>
      patient.medicalRecordNumber
        ? { hash: mrnHash(this.settings, patient.medicalRecordNumber), timestamp, id }
        : [],
    );
    if (rows.length === 0) return;
    await this.tx.$executeRaw`
      INSERT INTO patient_index (mrn_hash, "timestamp", entry_id, import_id)
      SELECT *, ${this.id} FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS given (hash uuid, "timestamp" timestamptz, id uuid)`;
  }
}
