import { route } from "@/lib/action/route";
import { listSubjects } from "@/lib/monitoring/releases/memberships";

export const GET = route(listSubjects);
