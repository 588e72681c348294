import { route } from "@/lib/action/route";
import { grantLicense } from "@/lib/applications/grant-license";
import { revokeLicense } from "@/lib/applications/revoke-license";

export const PUT = route(grantLicense);
export const DELETE = route(revokeLicense);
