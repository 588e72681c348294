import { route } from "@/lib/action/route";
import { listDiagnostics } from "@/lib/applications/read-diagnostics";
import { recordApplicationLogin } from "@/lib/applications/record-login";

export const GET = route(listDiagnostics);
export const POST = route(recordApplicationLogin);
