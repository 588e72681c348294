import { route } from "@/lib/action/route";
import { getSite } from "@/lib/sites/read-sites";
import { updateSite } from "@/lib/sites/update-site";

export const GET = route(getSite);
export const PATCH = route(updateSite);
