import { route } from "@/lib/action/route";
import { replayDestination } from "@/lib/monitoring/delivery/replay-destination";

export const POST = route(replayDestination);
