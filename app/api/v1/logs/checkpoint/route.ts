import { route } from "@/lib/action/route";
import { downloadCheckpoint } from "@/lib/review/integrity/downloads";

export const GET = route(downloadCheckpoint);
