import { route } from "@/lib/action/route";
import { getRequest } from "@/lib/monitoring/releases/read-requests";

export const GET = route(getRequest);
