import { route } from "@/lib/action/route";
import { importAuth0Logs } from "@/lib/sources/auth0/import-file";

export const POST = route(importAuth0Logs);
