import { route } from "@/lib/action/route";
import { listEntries } from "@/lib/review/list-entries";

export const GET = route(listEntries);
