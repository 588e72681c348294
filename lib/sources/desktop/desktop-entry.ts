import type { NewEntry } from "@/lib/log/insert-entries";
import type { Application } from "@/lib/platform/vocabulary";
import { foreignEntry } from "../foreign-entry";
import type { DesktopRow } from "./row-reader";

/** A row's entry. It names the patient fields, but does not hold them. */
export function desktopEntry(row: DesktopRow, source: Application, facts: Partial<NewEntry>): NewEntry {
  const { dataId, dataType = "Record" } = row.values;
  return foreignEntry({
    timestamp: row.timestamp,
    recordedAt: row.timestamp,
    source,
    event: row.event,
    outcome: row.outcome,
    details: row.details,
    patientFields: Object.keys(row.patient).sort(),
    targetType: dataId ? `${source}.${dataType.toLowerCase()}` : null,
    targetId: dataId ?? null,
    targetLabel: dataId ? `${dataType} ${dataId}` : null,
    ...facts,
  });
}
