import { route } from "@/lib/action/route";
import { changeMonitoringPreferences, getMonitoringPreferences } from "@/lib/monitoring/preferences";

export const GET = route(getMonitoringPreferences);
export const PUT = route(changeMonitoringPreferences);
