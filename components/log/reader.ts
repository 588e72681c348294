import { read, viewer } from "@/lib/action/page";
import { EASTERN, isTimeZone } from "@/lib/platform/time";
import { getSite } from "@/lib/sites/read-sites";
import type { View } from "./view";

export function viewOf(path: string, query: View["query"], scope: View["scope"]): View {
  const { timeZone = EASTERN } = query;
  return { path, query, scope, timeZone: isTimeZone(timeZone) ? timeZone : EASTERN };
}

/** The sites at which the viewer may reveal patient fields. */
export async function patientSites(): Promise<number[]> {
  return (await viewer()).sites
    .filter(({ permissions }) => permissions.includes("patients"))
    .map(({ id }) => id);
}

/** Without a site, the zone of the viewer's first one. */
export async function siteZoneOf({ scope: { site } }: View): Promise<string | undefined> {
  return site === undefined
    ? (await viewer()).sites[0]?.timeZone
    : (await read(getSite, { siteId: site })).timeZone;
}
