import { z } from "zod";
import { application } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { licenseSchema } from "./license";
import { versionMatch, versionMatchSchema } from "./version-match";

const lastLogin = z.object({
  userId: z.int(),
  userName: z.string(),
  version: z.string().nullable(),
  signedInAt: z.iso.datetime(),
  match: versionMatchSchema,
});

const diagnosis = z.object({
  siteId: z.int(),
  siteName: z.string(),
  application,
  ...licenseSchema.pick({ clinical: true, sandbox: true }).shape,
  lastLogin: lastLogin.nullable().describe("Compared with what the site has chosen now"),
});
export type Diagnosis = z.infer<typeof diagnosis>;

type Row = Omit<Diagnosis, "lastLogin"> &
  Pick<z.infer<typeof lastLogin>, "userId" | "userName" | "version"> & { signedInAt: Date | null };

export const listDiagnostics = defineQuery({
  route: "GET /application-logins",
  summary: "List the last sign-in to each licensed application at each site",
  access: "staff",
  input: z.strictObject({}),
  output: z.object({ licenses: z.array(diagnosis) }),

  async run() {
    const rows = await db().$queryRaw<Row[]>`
      SELECT site.id AS "siteId", site.name AS "siteName", l.application, l.clinical, l.sandbox,
             last.user_id AS "userId", last.user_name AS "userName", last.version, last.signed_in_at AS "signedInAt"
      FROM license l JOIN site ON site.id = l.site_id
      LEFT JOIN LATERAL (
        SELECT * FROM application_login WHERE site_id = l.site_id AND application = l.application
        ORDER BY signed_in_at DESC LIMIT 1
      ) last ON true
      ORDER BY site.name, site.id, l.application`;
    return {
      licenses: rows.map(({ userId, userName, version, signedInAt, ...license }) => ({
        ...license,
        lastLogin: signedInAt && {
          userId,
          userName,
          version,
          signedInAt: signedInAt.toISOString(),
          match: versionMatch(version, license),
        },
      })),
    };
  },
});
