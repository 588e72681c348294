import { createStaffToken } from "@/lib/accounts/tokens/create-token";
import { listStaffTokens } from "@/lib/accounts/tokens/read-tokens";
import { route } from "@/lib/action/route";

export const GET = route(listStaffTokens);
export const POST = route(createStaffToken);
