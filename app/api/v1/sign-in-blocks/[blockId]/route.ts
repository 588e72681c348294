import { unblock } from "@/lib/accounts/sign-in-blocks";
import { route } from "@/lib/action/route";

export const DELETE = route(unblock);
