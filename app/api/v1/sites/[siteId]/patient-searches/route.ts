import { route } from "@/lib/action/route";
import { searchMrn } from "@/lib/review/patients/search-mrn";

export const POST = route(searchMrn);
