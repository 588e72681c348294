import { z } from "zod";
import { application, id, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { CHANNELS } from "@/lib/platform/vocabulary";
import { lockSite } from "@/lib/sites/site";
import { applicationTarget, licenseSchema, licenseView, requireLicense } from "./license";

export const changeVersion = defineAction({
  route: "PUT /sites/{siteId}/applications/{application}",
  summary: "Choose a site's clinical or sandbox version of an application",
  event: "application.version_changed",
  access: "manage",
  input: z.strictObject({
    siteId: id,
    application,
    version: line(40).nullable().describe("Null leaves the site without a sandbox version"),
    channel: z.enum(CHANNELS),
  }),
  output: licenseSchema,

  async run({ tx, input: { siteId, application, version, channel } }) {
    await lockSite(tx, siteId);
    const before = await licenseView(tx, await requireLicense(tx, siteId, application, 403));
    if (version === null && channel === "clinical")
      throw fieldProblem("version", "Choose a clinical version");
    if (version !== null && !before.versions.includes(version)) {
      throw fieldProblem("version", "No such version has been published");
    }
    await tx.license.update({
      where: { siteId_application: { siteId, application } },
      data: { [channel]: version },
    });
    const after = { ...before, [channel]: version };
    return { result: after, target: applicationTarget(application), before, after };
  },
});
