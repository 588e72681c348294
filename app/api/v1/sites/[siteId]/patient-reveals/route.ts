import { route } from "@/lib/action/route";
import { revealPatientFields } from "@/lib/review/patients/reveal";

export const POST = route(revealPatientFields);
