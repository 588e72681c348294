import { route } from "@/lib/action/route";
import { siteAsOf } from "@/lib/review/as-of";

export const GET = route(siteAsOf);
