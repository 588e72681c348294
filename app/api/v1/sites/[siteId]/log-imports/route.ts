import { route } from "@/lib/action/route";
import { importLog } from "@/lib/sources/desktop/import-file";
import { listImports } from "@/lib/sources/desktop/read-imports";

export const POST = route(importLog);
export const GET = route(listImports);
