import { route } from "@/lib/action/route";
import { changeOrderStatus } from "@/lib/orders/change-status";

export const PUT = route(changeOrderStatus);
