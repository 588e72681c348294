import { listBlocks } from "@/lib/accounts/sign-in-blocks";
import { route } from "@/lib/action/route";

export const GET = route(listBlocks);
