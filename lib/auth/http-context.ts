import { randomUUID } from "node:crypto";
import type { RequestContext } from "@/lib/log/request-context";
import { clientAddress } from "./client-address";

export const REQUEST_ID_HEADER = "x-request-id";

/** The id is always ours: a client that chose it could tie its entries to someone else's. */
export function httpContext(headers: Headers, requestId: string = randomUUID()): RequestContext {
  return {
    requestId,
    ip: clientAddress(headers),
    userAgent: headers.get("user-agent"),
    now: () => new Date(),
  };
}

/** A request whose sender is not yet known, for the entries that finding out may cause. */
export interface Arrival {
  context: RequestContext;
  route: string;
}
