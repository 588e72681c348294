import { route } from "@/lib/action/route";
import { changeVersion } from "@/lib/applications/change-version";
import { getSiteApplication } from "@/lib/applications/read-applications";

export const GET = route(getSiteApplication);
export const PUT = route(changeVersion);
