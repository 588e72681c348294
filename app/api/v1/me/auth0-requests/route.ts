import { route } from "@/lib/action/route";
import { askForOwnLogs } from "@/lib/monitoring/releases/ask";
import { listOwnRequests } from "@/lib/monitoring/releases/read-requests";

export const POST = route(askForOwnLogs);
export const GET = route(listOwnRequests);
