import { route } from "@/lib/action/route";
import { changeImportSettings, getImportSettings } from "@/lib/sources/desktop/import-settings";

export const GET = route(getImportSettings);
export const PUT = route(changeImportSettings);
