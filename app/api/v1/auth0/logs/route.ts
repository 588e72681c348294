import { route } from "@/lib/action/route";
import { receiveAuth0Logs } from "@/lib/sources/auth0/webhook";

export const POST = route(receiveAuth0Logs);
