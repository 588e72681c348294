import { route } from "@/lib/action/route";
import { getOrder } from "@/lib/orders/read-orders";

export const GET = route(getOrder);
