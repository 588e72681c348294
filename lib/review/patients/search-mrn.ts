import { z } from "zod";
import { id, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { Prisma } from "@/lib/platform/database";
import { siteTarget } from "@/lib/sites/site";
import { mrnHash, siteSettings } from "@/lib/sources/desktop/site-keys";
import { cursor } from "../cursor";
import { entryPage, listedEntries } from "./listed-entries";

/** A POST, so that the MRN is in no URL. Its entry has the MRN as a patient field. */
export const searchMrn = defineAction({
  route: "POST /sites/{siteId}/patient-searches",
  summary: "Find who touched an MRN, across the desktop applications",
  event: "log.patient_searched",
  access: "patients",
  input: z.strictObject({
    siteId: id,
    mrn: line(100).describe("Case, punctuation and leading zeros do not matter"),
    cursor: cursor.optional(),
  }),
  output: entryPage,
  answersWithSecret: true,

  async run({ tx, input: { siteId, mrn, cursor } }) {
    const site = await tx.site.findUniqueOrThrow({ where: { id: siteId } });
    const hash = mrnHash(await siteSettings(tx, siteId), mrn);
    const list = Prisma.sql`SELECT "timestamp", entry_id FROM patient_index WHERE mrn_hash = ${hash}::uuid`;
    const page = await listedEntries(tx, list, cursor);
    return {
      result: page,
      target: siteTarget(site),
      details: { found: page.entries.length },
      patient: { medicalRecordNumber: mrn },
    };
  },
});
