import { route } from "@/lib/action/route";
import { releaseLogs } from "@/lib/monitoring/releases/decide";

export const POST = route(releaseLogs);
