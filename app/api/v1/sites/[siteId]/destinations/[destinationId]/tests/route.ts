import { route } from "@/lib/action/route";
import { testDestination } from "@/lib/monitoring/delivery/test-destination";

export const POST = route(testDestination);
