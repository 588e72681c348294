import { route } from "@/lib/action/route";
import { lookUpSignIn } from "@/lib/monitoring/sign-in-help/look-up";

export const GET = route(lookUpSignIn);
