import { setDisabled } from "@/lib/accounts/disable-account";
import { route } from "@/lib/action/route";

export const PUT = route(setDisabled);
