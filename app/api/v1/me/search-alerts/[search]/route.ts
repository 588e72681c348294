import { route } from "@/lib/action/route";
import { watchSearch } from "@/lib/monitoring/alerts/watched-searches";

export const PUT = route(watchSearch);
