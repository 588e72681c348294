import { route } from "@/lib/action/route";
import { listAllRequests } from "@/lib/monitoring/releases/read-requests";

export const GET = route(listAllRequests);
