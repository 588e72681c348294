import { route } from "@/lib/action/route";
import { listAlerts } from "@/lib/monitoring/alerts/read-alerts";

export const GET = route(listAlerts);
