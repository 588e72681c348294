import { route } from "@/lib/action/route";
import { previewLog } from "@/lib/sources/desktop/preview-file";

export const POST = route(previewLog);
