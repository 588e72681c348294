import { sendPasswordLink } from "@/lib/accounts/password-link";
import { route } from "@/lib/action/route";

export const POST = route(sendPasswordLink);
