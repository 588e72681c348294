import { route } from "@/lib/action/route";
import { listSiteApplications } from "@/lib/applications/read-applications";

export const GET = route(listSiteApplications);
