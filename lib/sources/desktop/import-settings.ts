import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineAction, defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { lockSite, siteTarget } from "@/lib/sites/site";
import { siteSettings } from "./site-keys";

const settings = z.object({
  discardPatientFields: z
    .boolean()
    .describe("Whether later imports drop patient fields instead of encrypting them"),
});

export const getImportSettings = defineQuery({
  route: "GET /sites/{siteId}/log-import-settings",
  summary: "Read how a site's desktop logs are imported",
  access: "audit",
  input: z.strictObject({ siteId: id }),
  output: settings,
  async run({ input: { siteId } }) {
    const stored = await db().siteImportSettings.findUnique({ where: { siteId } });
    return { discardPatientFields: stored?.discardPatientFields ?? false };
  },
});

export const changeImportSettings = defineAction({
  route: "PUT /sites/{siteId}/log-import-settings",
  summary: "Choose whether a site's imports keep patient fields",
  event: "log.import_settings_changed",
  access: "manage",
  input: z.strictObject({ siteId: id, ...settings.shape }),
  output: settings,

  async run({ tx, input: { siteId, ...after } }) {
    const site = await lockSite(tx, siteId);
    const { discardPatientFields } = await siteSettings(tx, siteId);
    await tx.siteImportSettings.update({ where: { siteId }, data: after });
    return { result: after, target: siteTarget(site), before: { discardPatientFields }, after };
  },
});
