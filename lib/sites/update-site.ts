import { z } from "zod";
import { id, line, timeZone } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { addressChanges } from "./address";
import { lockSite, siteSchema, siteTarget, siteView } from "./site";

export const updateSite = defineAction({
  route: "PATCH /sites/{siteId}",
  summary: "Change a site's name, time zone or address",
  event: "site.info_updated",
  access: "manage",
  input: z.strictObject({
    siteId: id,
    name: line(120).optional(),
    timeZone: timeZone.optional(),
    address: addressChanges.optional(),
  }),
  output: siteSchema,

  async run({ tx, input: { siteId, address, ...info } }) {
    const before = siteView(await lockSite(tx, siteId));
    const after = siteView(await tx.site.update({ where: { id: siteId }, data: { ...info, ...address } }));
    return { result: after, target: siteTarget(after), scope: { site: before }, before, after };
  },
});
