import { route } from "@/lib/action/route";
import { summariseEntries } from "@/lib/review/summarise";

export const GET = route(summariseEntries);
