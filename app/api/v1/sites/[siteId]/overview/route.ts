import { route } from "@/lib/action/route";
import { getOverview } from "@/lib/monitoring/read-overview";

export const GET = route(getOverview);
