import { createSiteToken } from "@/lib/accounts/tokens/create-token";
import { listSiteTokens } from "@/lib/accounts/tokens/read-tokens";
import { route } from "@/lib/action/route";

export const GET = route(listSiteTokens);
export const POST = route(createSiteToken);
