import { route } from "@/lib/action/route";
import { readIntegrity } from "@/lib/review/integrity/read-integrity";

export const GET = route(readIntegrity);
