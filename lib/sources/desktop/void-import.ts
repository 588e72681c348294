import { z } from "zod";
import { id, optionalLine } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { notFound, Problem } from "@/lib/action/problem";
import { actorOf } from "@/lib/auth/caller";
import { IMPORT_TIMEOUT_MS } from "../limits";
import { importTarget } from "./import-writer";
import { importSchema, importView } from "./read-imports";

/** The entries stay as they are. What goes is their key, their fingerprints and their place in the MRN index. */
export const voidImport = defineAction({
  route: "POST /sites/{siteId}/log-imports/{importId}/void",
  summary: "Void an import",
  event: "log.import_voided",
  access: "audit",
  input: z.strictObject({
    siteId: id,
    importId: id,
    reason: optionalLine(200).optional().describe("Logged in clear"),
  }),
  output: importSchema,
  timeoutMs: IMPORT_TIMEOUT_MS,

  async run({ tx, input: { siteId, importId }, caller, context }) {
    const { count } = await tx.logImport.updateMany({
      where: { id: importId, siteId, voidedAt: null },
      data: { wrappedKey: null, voidedAt: context.now(), voidedBy: actorOf(caller, siteId).name },
    });
    const row = await tx.logImport.findFirst({ where: { id: importId, siteId } });
    if (!row) throw notFound("import");
    if (count === 0) throw new Problem(409, "import_voided", "This import is already void.");
    await tx.importedRow.deleteMany({ where: { importId } });
    await tx.patientIndex.deleteMany({ where: { importId } });
    return {
      result: importView(row),
      target: importTarget(importId),
      before: { voided: false },
      after: { voided: true },
      details: { source: row.source, imported: row.imported, sha256: row.sha256 ?? undefined },
    };
  },
});
