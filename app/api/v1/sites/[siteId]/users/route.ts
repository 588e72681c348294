import { addUser } from "@/lib/accounts/add-user";
import { listMembers } from "@/lib/accounts/read-members";
import { route } from "@/lib/action/route";

export const GET = route(listMembers);
export const POST = route(addUser);
