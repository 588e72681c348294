import { editPermissions } from "@/lib/accounts/edit-permissions";
import { getPermissions } from "@/lib/accounts/read-members";
import { route } from "@/lib/action/route";

export const GET = route(getPermissions);
export const PUT = route(editPermissions);
