import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { siteSchema, siteView } from "./site";

export const getSite = defineQuery({
  route: "GET /sites/{siteId}",
  summary: "Read a site's details",
  access: "member",
  input: z.strictObject({ siteId: id }),
  output: siteSchema,
  run: async ({ input }) => siteView(await db().site.findUniqueOrThrow({ where: { id: input.siteId } })),
});

export const listSites = defineQuery({
  route: "GET /sites",
  summary: "List your sites, or for staff all sites",
  access: "signed-in",
  input: z.strictObject({}),
  output: z.object({ sites: z.array(siteSchema) }),

  async run({ caller }) {
    const where = caller.staff ? {} : { id: { in: caller.sites.map((site) => site.id) } };
    const sites = await db().site.findMany({ where, orderBy: [{ name: "asc" }, { id: "asc" }] });
    return { sites: sites.map(siteView) };
  },
});
