import { listInvitations } from "@/lib/accounts/read-me";
import { route } from "@/lib/action/route";

export const GET = route(listInvitations);
