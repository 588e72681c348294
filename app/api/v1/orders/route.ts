import { route } from "@/lib/action/route";
import { listAllOrders } from "@/lib/orders/read-orders";

export const GET = route(listAllOrders);
