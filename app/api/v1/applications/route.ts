import { route } from "@/lib/action/route";
import { listApplications } from "@/lib/applications/read-applications";

export const GET = route(listApplications);
