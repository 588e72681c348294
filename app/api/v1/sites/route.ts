import { route } from "@/lib/action/route";
import { createSite } from "@/lib/sites/create-site";
import { listSites } from "@/lib/sites/read-sites";

export const GET = route(listSites);
export const POST = route(createSite);
