import { route } from "@/lib/action/route";
import { getImportProgress } from "@/lib/sources/desktop/progress";

export const GET = route(getImportProgress);
