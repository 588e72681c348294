import { route } from "@/lib/action/route";
import { askForMemberLogs } from "@/lib/monitoring/releases/ask";

export const POST = route(askForMemberLogs);
