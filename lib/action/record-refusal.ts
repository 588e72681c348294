import { z } from "zod";
import { actorOf, type Caller } from "@/lib/auth/caller";
import { append } from "@/lib/log/append";
import type { Scope } from "@/lib/log/draft";
import type { RequestContext } from "@/lib/log/request-context";
import { db, type Tx } from "@/lib/platform/database";
import { logger } from "@/lib/platform/logger";
import { type Fields, siteIdIn, siteWithin } from "./authorise";
import { queryNumber } from "./fields";
import { type Action, loggedRoute, type Query } from "./operation";
import { asProblem, CountedRefusal, type Problem } from "./problem";

export interface Attempt {
  operation: Action | Query;
  caller: Caller;
  context: RequestContext;
  /** As much of the input as has been read. */
  fields: Fields;
}

/** Only a field that the operation has counts: a stray one must not choose the log that a refusal goes to. */
function siteNamedBy({ operation: { input }, fields }: Attempt): number | undefined {
  const has = (name: string): boolean => input instanceof z.ZodObject && name in input.shape;
  if (has("siteId")) return siteIdIn(fields);
  // A log query names its site as `site`, perhaps in text.
  return has("site") ? queryNumber().safeParse(fields.site).data : undefined;
}

export async function recordRefusal(tx: Tx, attempt: Attempt, problem: Problem): Promise<void> {
  const { operation, caller, context, fields } = attempt;
  const siteId = siteNamedBy(attempt);
  const site = await siteWithin(caller, siteId, tx);
  const ownAccount = operation.kind === "action" && operation.access === "signed-in" && siteId === undefined;
  const elsewhere: Scope = ownAccount ? { account: caller.userId } : "staff";
  await append(tx, context, {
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
    if (error instanceof CountedRefusal) throw error;
    const problem = asProblem(error, requestId);
    if (attempt.operation.kind === "action" || problem.outcome === "denied") {
      await recordRefusal(db(), attempt, problem).catch((err: unknown) => {
        logger().error({ err, requestId, reason: problem.code }, "A refusal could not be logged");
      });
    }
    throw problem;
  }
}
