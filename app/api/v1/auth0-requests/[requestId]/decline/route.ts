import { route } from "@/lib/action/route";
import { declineLogs } from "@/lib/monitoring/releases/decide";

export const POST = route(declineLogs);
