import { z } from "zod";
import { application, id } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { lockSite } from "@/lib/sites/site";
import { applicationTarget, requireLicense } from "./license";

export const revokeLicense = defineAction({
  route: "DELETE /sites/{siteId}/licenses/{application}",
  summary: "Revoke a site's license for an application",
  event: "application.license_revoked",
  access: "staff",
  input: z.strictObject({ siteId: id, application }),
  output: z.object({ revoked: z.literal(true) }),

  async run({ tx, input }) {
    await lockSite(tx, input.siteId);
    const { clinical, sandbox } = await requireLicense(tx, input.siteId, input.application, 404);
    await tx.license.delete({ where: { siteId_application: input } });
    return {
      result: { revoked: true as const },
      target: applicationTarget(input.application),
      before: { licensed: true, clinical, sandbox },
      after: { licensed: false },
    };
  },
});
