import { revokeStaffToken } from "@/lib/accounts/tokens/revoke-token";
import { route } from "@/lib/action/route";

export const DELETE = route(revokeStaffToken);
