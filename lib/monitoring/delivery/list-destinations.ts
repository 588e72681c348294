import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { readHead } from "@/lib/ledger/heads";
import { db } from "@/lib/platform/database";
import { destinationSchema, destinationView, requireAudit } from "./destination";

export const listDestinations = defineQuery({
  route: "GET /sites/{siteId}/destinations",
  summary: "List where a site's log is sent, and how that is going",
  access: "manage",
  input: z.strictObject({ siteId: id }),
  output: z.object({
    destinations: z.array(destinationSchema),
    sealed: z.int().describe("The last sequence number in the site's ledger"),
  }),

  async run({ input: { siteId }, caller }) {
    requireAudit(caller, siteId);
    const rows = await db().destination.findMany({ where: { siteId }, orderBy: { id: "asc" } });
    return { destinations: rows.map(destinationView), sealed: (await readHead(siteId)).size };
  },
});
