import { z } from "zod";
import { id, queryNumber } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import type { LogImport } from "@/lib/platform/generated/client";
import { importReportSchema } from "./import-writer";

const PAGE_SIZE = 25;

export const importSchema = importReportSchema.extend({
  posted: z.boolean().describe("Sent by the application itself, not read from a file"),
  fileName: z.string().nullable(),
  sha256: z.string().nullable(),
  importedBy: z.string(),
  importedAt: z.iso.datetime(),
  firstAt: z.iso.datetime().nullable().describe("The time of the oldest entry that it added"),
  lastAt: z.iso.datetime().nullable(),
  voidedBy: z.string().nullable(),
  voidedAt: z.iso.datetime().nullable(),
});
export type ImportView = z.infer<typeof importSchema>;

/** Parsing leaves out the wrapped key. */
export function importView(row: LogImport): ImportView {
  return importSchema.parse(JSON.parse(JSON.stringify(row)));
}

export const listImports = defineQuery({
  route: "GET /sites/{siteId}/log-imports",
  summary: "List a site's imports of desktop logs",
  access: "audit",
  input: z.strictObject({
    siteId: id,
    posted: z
      .stringbool("Use true or false")
      .default(false)
      .describe("What applications posted, in place of files"),
    cursor: queryNumber().optional(),
  }),
  output: z.object({ imports: z.array(importSchema), nextCursor: z.string().nullable() }),

  async run({ input: { siteId, posted, cursor } }) {
    const rows = await db().logImport.findMany({
      where: { siteId, posted, id: { lt: cursor } },
      orderBy: { id: "desc" },
      take: PAGE_SIZE + 1,
    });
    const imports = rows.slice(0, PAGE_SIZE).map(importView);
    return { imports, nextCursor: rows.length > PAGE_SIZE ? String(imports.at(-1)?.id) : null };
  },
});
