import { route } from "@/lib/action/route";
import { acknowledgeAlert } from "@/lib/monitoring/alerts/acknowledge-alert";

export const POST = route(acknowledgeAlert);
