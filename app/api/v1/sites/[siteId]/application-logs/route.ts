import { route } from "@/lib/action/route";
import { postEvents } from "@/lib/sources/desktop/post-events";

export const POST = route(postEvents);
