import type { Method } from "@/lib/action/operation";
import type { ProblemDocument } from "@/lib/action/problem";

export type ApiProblem = Pick<ProblemDocument, "detail" | "code" | "errors">;
export type ApiAnswer<Result> = { result: Result; problem?: undefined } | { problem: ApiProblem };

export const UNREACHABLE: ApiProblem = {
  code: "unreachable",
  detail: "Direct did not answer. Check your connection, then try again.",
};

/** A proxy in between may answer with HTML, or with nothing. */
export function parseAnswer<Result>(status: number, text: string): ApiAnswer<Result> {
  try {
    const body: unknown = JSON.parse(text);
    if (status >= 200 && status < 300) return { result: body as Result };
    return { problem: typeof (body as ApiProblem).detail === "string" ? (body as ApiProblem) : UNREACHABLE };
  } catch {
    return { problem: UNREACHABLE };
  }
}

/** Calls a route below `/api/v1` as the signed-in browser. Never throws. */
export async function callApi<Result>(
  method: Method,
  path: string,
  body?: object,
): Promise<ApiAnswer<Result>> {
  try {
    const response = await fetch(`/api/v1${path}`, {
      method,
      headers: body && { "content-type": "application/json" },
      body: body && JSON.stringify(body),
    });
    return parseAnswer(response.status, await response.text());
  } catch {
    return { problem: UNREACHABLE };
  }
}
