import { z } from "zod";
import { Problem } from "@/lib/action/problem";
import type { Target } from "@/lib/log/entry";
import type { Tx } from "@/lib/platform/database";
import type { License } from "@/lib/platform/generated/client";
import { type Application, APPLICATION_NAMES, APPLICATIONS } from "@/lib/platform/vocabulary";

export const licenseSchema = z.object({
  application: z.enum(APPLICATIONS),
  clinical: z.string().nullable(),
  sandbox: z.string().nullable(),
  versions: z.array(z.string()).describe("Every published version, newest first"),
});
export type LicenseView = z.infer<typeof licenseSchema>;

export function applicationTarget(application: Application): Target {
  return { type: "application", id: application, label: APPLICATION_NAMES[application] };
}

const byNumber = new Intl.Collator("en", { numeric: true });

/** 5.10.0 comes before 5.9.0, and a release before its own pre-releases. */
export function newestFirst(left: string, right: string): number {
  const [leftRelease = "", leftSuffix] = left.split("-");
  const [rightRelease = "", rightSuffix] = right.split("-");
  return (
    byNumber.compare(rightRelease, leftRelease) ||
    Number(rightSuffix === undefined) - Number(leftSuffix === undefined) ||
    byNumber.compare(right, left)
  );
}

export async function publishedVersions(tx: Tx, application: Application): Promise<string[]> {
  const rows = await tx.applicationVersion.findMany({ where: { application }, select: { version: true } });
  return rows.map(({ version }) => version).sort(newestFirst);
}

export async function licenseView(tx: Tx, { clinical, sandbox, ...license }: License): Promise<LicenseView> {
  const application = license.application as Application;
  return { application, clinical, sandbox, versions: await publishedVersions(tx, application) };
}

export async function requireLicense(
  tx: Tx,
  siteId: number,
  application: Application,
  status: 403 | 404,
): Promise<License> {
  const license = await tx.license.findUnique({ where: { siteId_application: { siteId, application } } });
  if (license) return license;
  throw new Problem(status, "unlicensed", `The site is not licensed for ${APPLICATION_NAMES[application]}.`);
}

/** In the order in which applications are listed. */
export async function siteLicenses(tx: Tx, siteId: number): Promise<LicenseView[]> {
  const licenses = await tx.license.findMany({ where: { siteId } });
  const views = [];
  for (const name of APPLICATIONS) {
    const license = licenses.find(({ application }) => application === name);
    if (license) views.push(await licenseView(tx, license));
  }
  return views;
}
