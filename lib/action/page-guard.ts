import { headers } from "next/headers";
import { forbidden } from "next/navigation";
import { actorOf } from "@/lib/auth/caller";
import { httpContext, REQUEST_ID_HEADER } from "@/lib/auth/http-context";
import { appendRefusal } from "@/lib/auth/limits/limits";
import { PAGE_PATH_HEADER } from "@/lib/auth/return-path";
import { viewer } from "./page";

/** For a staff page whose queries would answer anyone, with less. `wanted` completes "… tried to". */
export async function requireStaff(wanted: string): Promise<void> {
  const caller = await viewer();
  if (caller.staff) return;
  const requestHeaders = await headers();
  await appendRefusal(httpContext(requestHeaders, requestHeaders.get(REQUEST_ID_HEADER) ?? undefined), {
    event: "access.denied",
    outcome: "denied",
    reason: "forbidden",
    actor: actorOf(caller),
    scope: "staff",
    route: `GET ${requestHeaders.get(PAGE_PATH_HEADER)?.split("?")[0] ?? "/staff"}`,
    details: { wanted },
  });
  forbidden();
}
