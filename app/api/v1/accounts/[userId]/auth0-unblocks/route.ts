import { route } from "@/lib/action/route";
import { unblockAtAuth0 } from "@/lib/monitoring/sign-in-help/auth0-blocks";

export const POST = route(unblockAtAuth0);
