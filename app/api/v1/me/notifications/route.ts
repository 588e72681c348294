import { changeNotifications, getNotifications } from "@/lib/accounts/notifications";
import { route } from "@/lib/action/route";

export const GET = route(getNotifications);
export const PUT = route(changeNotifications);
