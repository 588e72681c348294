import { createFirstStaff } from "@/lib/accounts/create-first-staff";
import { route } from "@/lib/action/route";

export const POST = route(createFirstStaff);
