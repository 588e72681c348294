import { route } from "@/lib/action/route";
import { downloadKey } from "@/lib/review/integrity/downloads";

export const GET = route(downloadKey);
