import { route } from "@/lib/action/route";
import { placeOrder } from "@/lib/orders/place-order";
import { listOrders } from "@/lib/orders/read-orders";

export const GET = route(listOrders);
export const POST = route(placeOrder);
