import { route } from "@/lib/action/route";
import { voidImport } from "@/lib/sources/desktop/void-import";

export const POST = route(voidImport);
