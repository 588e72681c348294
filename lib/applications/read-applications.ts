import { z } from "zod";
import { application, id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { APPLICATIONS } from "@/lib/platform/vocabulary";
import { licenseSchema, licenseView, newestFirst, requireLicense, siteLicenses } from "./license";

export const listSiteApplications = defineQuery({
  route: "GET /sites/{siteId}/applications",
  summary: "List a site's licensed applications and their versions",
  access: "member",
  input: z.strictObject({ siteId: id }),
  output: z.object({ applications: z.array(licenseSchema) }),
  run: async ({ input }) => ({ applications: await siteLicenses(db(), input.siteId) }),
});

export const getSiteApplication = defineQuery({
  route: "GET /sites/{siteId}/applications/{application}",
  summary: "Read a site's versions of an application",
  access: "member",
  input: z.strictObject({ siteId: id, application }),
  output: licenseSchema,
  run: async ({ input }) =>
    licenseView(db(), await requireLicense(db(), input.siteId, input.application, 404)),
});

const publishedVersion = z.object({
  version: z.string(),
  publishedAt: z.iso.datetime(),
  clinicalSites: z.int(),
});

export const listApplications = defineQuery({
  route: "GET /applications",
  summary: "List every application's published versions",
  access: "staff",
  input: z.strictObject({}),
  output: z.object({ applications: z.array(z.object({ application, versions: z.array(publishedVersion) })) }),

  async run() {
    const [published, uses] = await Promise.all([
      db().applicationVersion.findMany(),
      db().license.groupBy({ by: ["application", "clinical"], _count: true }),
    ]);
    published.sort((left, right) => newestFirst(left.version, right.version));
    return {
      applications: APPLICATIONS.map((application) => ({
        application,
        versions: published
          .filter((row) => row.application === application)
          .map(({ version, publishedAt }) => ({
            version,
            publishedAt: publishedAt.toISOString(),
            clinicalSites:
              uses.find((use) => use.application === application && use.clinical === version)?._count ?? 0,
          })),
      })),
    };
  },
});
