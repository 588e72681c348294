import { route } from "@/lib/action/route";
import { requestCheck } from "@/lib/review/integrity/request-check";

export const POST = route(requestCheck);
