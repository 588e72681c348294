import { route } from "@/lib/action/route";
import { getAlert } from "@/lib/monitoring/alerts/read-alerts";

export const GET = route(getAlert);
