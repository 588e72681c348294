import { changePassword } from "@/lib/accounts/change-password";
import { route } from "@/lib/action/route";

export const PUT = route(changePassword);
