import { route } from "@/lib/action/route";
import { publishVersion } from "@/lib/applications/publish-version";

export const POST = route(publishVersion);
