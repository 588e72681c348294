import { route } from "@/lib/action/route";
import { listRequestedEntries } from "@/lib/monitoring/releases/read-requests";

export const GET = route(listRequestedEntries);
