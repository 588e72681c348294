import { route } from "@/lib/action/route";
import { listStandings } from "@/lib/monitoring/reviews/read-reviews";

export const GET = route(listStandings);
