import { issueToken } from "@/lib/accounts/sign-in";
import { route } from "@/lib/action/route";

export const POST = route(issueToken);
