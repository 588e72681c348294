import { assignAccount } from "@/lib/accounts/assign-account";
import { route } from "@/lib/action/route";

export const POST = route(assignAccount);
