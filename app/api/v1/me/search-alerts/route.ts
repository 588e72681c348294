import { route } from "@/lib/action/route";
import { listWatchedSearches } from "@/lib/monitoring/alerts/watched-searches";

export const GET = route(listWatchedSearches);
