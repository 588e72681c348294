import { declineInvitation } from "@/lib/accounts/answer-invitation";
import { route } from "@/lib/action/route";

export const DELETE = route(declineInvitation);
