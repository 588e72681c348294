import { importKeyId, newWrappedKey } from "@/lib/log/data-keys";
import type { NewEntry } from "@/lib/log/insert-entries";
import { encryptFields } from "@/lib/log/patient-fields";
import { db } from "@/lib/platform/database";
import { APPLICATIONS } from "@/lib/platform/vocabulary";
import { mrnHash, siteSettings } from "@/lib/sources/desktop/site-keys";
import { foreignEntry } from "@/lib/sources/foreign-entry";
import { nameOf, type Person, type Site, SITES } from "./cast";
import { at, below, hex, pickUnequally, VARYING } from "./random";

const EVENTS = [
  "patient.opened",
  "plan.opened",
  "plan.saved",
  "plan.closed",
  "contour.created",
  "dicom.exported",
];

export interface Patient {
  /** As PostgreSQL reads a bytea. */
  ciphertext: string;
  commitment: string;
  mrnHash: string;
}

export interface Model extends NewEntry {
  /** Patient fields are bound to their entry, so each copy has its own. Each variation is another patient. */
  patientOf?: (entryId: string, variation: string) => Patient;
}

export type DesktopEntryMaker = (site: Site, person: Person, time: Date, mrn: string) => Model;

async function openImports(site: Site) {
  const imports = APPLICATIONS.map((source, index) => {
    const id = site.id * APPLICATIONS.length + index;
    return { id, source, key: { id: importKeyId(id), ...newWrappedKey("patient", importKeyId(id)) } };
  });
  const about = {
    siteId: site.id,
    posted: false,
    timeZone: "UTC",
    importedBy: "Direct",
    importedAt: new Date(),
  };
  await db().logImport.createMany({
    data: imports.map(({ id, source, key }) => ({ id, source, wrappedKey: key.wrapped, ...about })),
  });
  return { imports, settings: await siteSettings(db(), site.id) };
}

/** Stores one import for each site and application, and gives the function that makes their entries. */
export async function desktopEntryMaker(): Promise<DesktopEntryMaker> {
  const opened = await Promise.all(SITES.map(openImports));
  return (site, person, time, mrn) => {
    const { imports, settings } = at(opened, site.id - 1);
    const { id: importId, source, key } = pickUnequally(imports);
    const entry = foreignEntry({
      timestamp: time,
      recordedAt: time,
      source,
      event: "desktop.launched",
      outcome: "success",
      userId: person.id,
      username: person.username,
      actorName: nameOf(person),
      siteId: site.id,
      siteName: site.name,
      audience: [site.id],
      importId,
    });
    if (source === "launcher") return entry;
    const [event, dataId, patientName] = [pickUnequally(EVENTS), String(below(1e6)), `Invented ${hex(8)}`];
    return {
      ...entry,
      event,
      details: {
        logEvent: event.replace(".", " "),
        dataId,
        dataType: "Plan",
        workstation: `TPS-${below(20)}`,
      },
      targetType: `${source}.plan`,
      targetId: dataId,
      targetLabel: `Plan ${dataId}`,
      ...encryptFields(entry.id, { medicalRecordNumber: mrn, patientName }, key),
      patientOf(entryId, variation) {
        const medicalRecordNumber = variation === VARYING ? mrn : `${variation}-${mrn}`;
        const sealed = encryptFields(entryId, { medicalRecordNumber, patientName }, key);
        return {
          ciphertext: `\\x${Buffer.from(sealed.patientCiphertext).toString("hex")}`,
          commitment: sealed.patientCommitment,
          mrnHash: mrnHash(settings, medicalRecordNumber),
        };
      },
    };
  };
}
