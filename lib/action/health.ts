import { randomUUID } from "node:crypto";
import { pool } from "@/lib/platform/database";
import { asProblem } from "./problem";
import { withCommonHeaders } from "./route";

/** 200 while the database answers, so that a load balancer can tell which servers to use. */
export async function health(): Promise<Response> {
  const requestId = randomUUID();
  const response = await pool()
    .query("SELECT 1")
    .then(
      () => Response.json({ status: "ok" }),
      (error: unknown) => asProblem(error, requestId).toResponse(requestId),
    );
  return withCommonHeaders(response, requestId);
}
