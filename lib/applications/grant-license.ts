import { z } from "zod";
import { application, id } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { lockSite } from "@/lib/sites/site";
import { applicationTarget, licenseSchema, licenseView } from "./license";

export const grantLicense = defineAction({
  route: "PUT /sites/{siteId}/licenses/{application}",
  summary: "License an application to a site",
  event: "application.licensed",
  access: "staff",
  input: z.strictObject({ siteId: id, application }),
  output: licenseSchema,

  async run({ tx, input }) {
    await lockSite(tx, input.siteId);
    const held = await tx.license.findUnique({ where: { siteId_application: input } });
    // No version is chosen for the site: which one is fit for patients is its physicist's decision.
    const license = held ?? (await tx.license.create({ data: input }));
    return {
      result: await licenseView(tx, license),
      target: applicationTarget(input.application),
      before: { licensed: held !== null },
      after: { licensed: true },
    };
  },
});
