import { createAccount } from "@/lib/accounts/create-account";
import { listAccounts } from "@/lib/accounts/read-accounts";
import { route } from "@/lib/action/route";

export const GET = route(listAccounts);
export const POST = route(createAccount);
