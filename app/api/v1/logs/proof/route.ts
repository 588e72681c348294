import { route } from "@/lib/action/route";
import { readProof } from "@/lib/review/integrity/read-proof";

export const GET = route(readProof);
