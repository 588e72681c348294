import { route } from "@/lib/action/route";
import { listSources } from "@/lib/sources/read-sources";

export const GET = route(listSources);
