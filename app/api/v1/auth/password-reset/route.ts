import { resetPassword } from "@/lib/accounts/reset-password";
import { route } from "@/lib/action/route";

export const POST = route(resetPassword);
