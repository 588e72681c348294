import { route } from "@/lib/action/route";
import { switchDestination } from "@/lib/monitoring/delivery/switch-destination";

export const PUT = route(switchDestination);
