import { route } from "@/lib/action/route";
import { exportEntries } from "@/lib/review/export/export-entries";

export const GET = route(exportEntries);
