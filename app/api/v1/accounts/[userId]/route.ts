import { getAccount } from "@/lib/accounts/read-accounts";
import { route } from "@/lib/action/route";

export const GET = route(getAccount);
