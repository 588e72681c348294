import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { methodsAt } from "./api-document";
import { Problem } from "./problem";
import { withCommonHeaders } from "./route";

const API = "/api/v1";

/**
 * Next answers a method that a route file does not export with an empty 405, and offers no hook for it. This puts
 * a problem document in its place.
 */
export function explainWrongMethod(request: IncomingMessage, response: ServerResponse): void {
  const [path = ""] = request.url?.split("?") ?? [];
  if (!path.startsWith(`${API}/`)) return;
  const end = response.end.bind(response);

  async function explain(): Promise<void> {
    const requestId = randomUUID();
    const allow = methodsAt(path.slice(API.length)).join(", ");
    const problem = new Problem(405, "wrong_method", `This route takes ${allow}.`, { headers: { allow } });
    const answer = withCommonHeaders(problem.toResponse(requestId), requestId);
    const body = await answer.text();
    response.setHeaders(answer.headers);
    end(body);
  }

  response.end = ((...parts: Parameters<typeof end>) => {
    if (response.statusCode !== 405 || response.headersSent) return end(...parts);
    explain().catch(() => response.destroy());
    return response;
  }) as typeof end;
}
