import { actorOf, type Caller } from "@/lib/auth/caller";
import { append } from "@/lib/log/append";
import type { Scope } from "@/lib/log/draft";
import type { RequestContext } from "@/lib/log/request-context";
import { db } from "@/lib/platform/database";
import { logger } from "@/lib/platform/logger";
import { type Fields, siteIdIn, siteWithin } from "./authorise";
import { type Action, loggedRoute, type Query } from "./operation";
import { asProblem, type Problem } from "./problem";

export interface Attempt {
  operation: Action | Query;
  caller: Caller;
  context: RequestContext;
  /** As much of the input as has been read. */
  fields: Fields;
}

async function record({ operation, caller, context, fields }: Attempt, problem: Problem): Promise<void> {
  // A log query names its site as `site`, in text.
  const siteId = siteIdIn(fields) ?? siteIdIn({ siteId: Number(fields.site) });
  const site = await siteWithin(caller, siteId);
  const ownAccount = operation.kind === "action" && operation.access === "signed-in" && siteId === undefined;
  const elsewhere: Scope = ownAccount ? { account: caller.userId } : "staff";
  await append(db(), context, {
    event: operation.kind === "action" ? operation.event : "access.denied",
    outcome: problem.outcome,
    reason: problem.code,
    actor: actorOf(caller, site?.id),
    scope: site ? { site } : elsewhere,
    route: loggedRoute(operation),
    parameters: { ...((operation.kind === "action" && operation.parameters?.(fields)) || fields), siteId },
    details: { wanted: operation.summary.replace(/^./, (letter) => letter.toLowerCase()) },
  });
}

/**
 * Runs the work, and if it throws, logs that after the rollback: every unsuccessful action, and every refused
 * read. Whatever was thrown comes out as a Problem.
 */
export async function recordingRefusal<Result>(
  attempt: Attempt,
  work: () => Promise<Result>,
): Promise<Result> {
  const { requestId } = attempt.context;
  try {
    return await work();
  } catch (error) {
    const problem = asProblem(error, requestId);
    if (attempt.operation.kind === "action" || problem.outcome === "denied") {
      await record(attempt, problem).catch((err: unknown) => {
        logger().error({ err, requestId, reason: problem.code }, "A refusal could not be logged");
      });
    }
    throw problem;
  }
}
