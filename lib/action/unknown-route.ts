import { randomUUID } from "node:crypto";
import { notFound } from "./problem";
import { withCommonHeaders } from "./route";

/** A problem document in place of Next's HTML page, for a path below `/api/v1` that no route has. */
export function unknownRoute(): Response {
  const requestId = randomUUID();
  return withCommonHeaders(notFound("route").toResponse(requestId), requestId);
}
