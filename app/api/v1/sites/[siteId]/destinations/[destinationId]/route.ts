import { route } from "@/lib/action/route";
import { removeDestination } from "@/lib/monitoring/delivery/remove-destination";

export const DELETE = route(removeDestination);
