import { setStaff } from "@/lib/accounts/grant-staff";
import { route } from "@/lib/action/route";

export const PUT = route(setStaff);
