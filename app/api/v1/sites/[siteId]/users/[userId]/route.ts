import { editUser } from "@/lib/accounts/edit-user";
import { getMember } from "@/lib/accounts/read-members";
import { removeUser } from "@/lib/accounts/remove-user";
import { route } from "@/lib/action/route";

export const GET = route(getMember);
export const PATCH = route(editUser);
export const DELETE = route(removeUser);
