import { acceptInvitation } from "@/lib/accounts/answer-invitation";
import { route } from "@/lib/action/route";

export const POST = route(acceptInvitation);
