import { route } from "@/lib/action/route";
import { createDestination } from "@/lib/monitoring/delivery/create-destination";
import { listDestinations } from "@/lib/monitoring/delivery/list-destinations";

export const GET = route(listDestinations);
export const POST = route(createDestination);
