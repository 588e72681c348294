import { z } from "zod";
import { requireOrderScope } from "@/lib/action/authorise";
import { application, id, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { actorOf } from "@/lib/auth/caller";
import { applicationTarget, licenseSchema, requireLicense, siteLicenses } from "./license";
import { versionMatch, versionMatchSchema } from "./version-match";

export const recordApplicationLogin = defineAction({
  route: "POST /application-logins",
  summary: "Sign in to a desktop application at a site",
  event: "integration.application_login",
  access: "member",
  input: z.strictObject({
    siteId: id,
    application,
    version: line(40).nullish().describe("The version that is running"),
  }),
  output: z.object({
    siteId: z.int(),
    ...licenseSchema.pick({ application: true, clinical: true, sandbox: true }).shape,
    match: versionMatchSchema,
    applications: z.array(licenseSchema).describe("The site's choices for every licensed application"),
  }),
  status: 201,

  async run({ tx, input: { siteId, application, version = null }, caller, context }) {
    requireOrderScope(caller, siteId);
    const license = await requireLicense(tx, siteId, application, 403);
    const { clinical, sandbox } = license;
    await tx.$executeRaw`
      INSERT INTO application_login AS l (site_id, application, user_id, user_name, version, signed_in_at)
      VALUES (${siteId}, ${application}, ${caller.userId}, ${actorOf(caller, siteId).name}, ${version}, ${context.now()})
      ON CONFLICT (site_id, application, user_id) DO UPDATE
        SET user_name = excluded.user_name, version = excluded.version, signed_in_at = excluded.signed_in_at
        WHERE l.signed_in_at <= excluded.signed_in_at`;
    const match = versionMatch(version, license);
    return {
      result: { siteId, application, clinical, sandbox, match, applications: await siteLicenses(tx, siteId) },
      target: applicationTarget(application),
      details: { clinical, sandbox, match },
    };
  },
});
