import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db, type Tx } from "@/lib/platform/database";

// An import is one transaction, so nothing that it writes shows before its end. The name of its connection does,
// to every server, and goes away by itself however the import ends.

const prefix = (siteId: number): string => `direct import, site ${siteId}, line `;

export async function showProgress(tx: Tx, siteId: number, line: number): Promise<void> {
  await tx.$executeRaw`SELECT set_config('application_name', ${prefix(siteId) + String(line)}, true)`;
}

export const getImportProgress = defineQuery({
  route: "GET /sites/{siteId}/log-import-progress",
  summary: "See how far a site's running import has come",
  access: "audit",
  input: z.strictObject({ siteId: id }),
  output: z.object({ line: z.int().nullable().describe("The last line stored; null while no import runs") }),

  async run({ input: { siteId } }) {
    const [running] = await db().$queryRaw<{ name: string }[]>`
      SELECT application_name AS name FROM pg_stat_activity
      WHERE datname = current_database() AND starts_with(application_name, ${prefix(siteId)})`;
    return { line: running ? Number(running.name.slice(prefix(siteId).length)) : null };
  },
});
