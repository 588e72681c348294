import canonicalize from "canonicalize";
import { loggedRoute } from "@/lib/action/operation";
import { actorOf, type Caller } from "@/lib/auth/caller";
import { append } from "@/lib/log/append";
import type { Draft, Scope } from "@/lib/log/draft";
import type { RequestContext } from "@/lib/log/request-context";
import { db, lockName, transaction, type Tx } from "@/lib/platform/database";
import { keyedHash } from "@/lib/platform/keys";
import { DAY_MS, MINUTE_MS } from "@/lib/platform/time";
import type { FilterInput } from "./filter";
import { freeTextOf, loggedFilters, scopesOfRead, siteIdOf } from "./logged-filters";
import { readableParts } from "./reader-scope";

const SAME_READ_MS = 10 * MINUTE_MS;

async function isLogged(tx: Tx, userId: number, view: string, since: Date): Promise<boolean> {
  const rows = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM log_entry
    WHERE user_id = ${userId} AND "timestamp" > ${since} AND event = 'log.searched' AND details->>'view' = ${view}
    LIMIT 1`;
  return rows.length > 0;
}

/**
 * Logs a read, once for each reader, scope and query in ten minutes. Call it before handing anything out.
 * One that `continues` an earlier read, as a further page does, adds no entry unless that read was not logged
 * in the last day: claiming to continue must not be a way to read unseen.
 */
export async function logRead(
  caller: Caller,
  context: RequestContext,
  route: string,
  input: Partial<FilterInput> & { date?: string },
  continues = false,
): Promise<void> {
  const asked = canonicalize({ ...input, timeZone: undefined, reader: caller.userId }) ?? "";
  const view = keyedHash("log view", asked).slice(0, 16);
  const since = new Date(context.now().getTime() - (continues ? DAY_MS : SAME_READ_MS));
  if (await isLogged(db(), caller.userId, view, since)) return;

  await transaction(async (tx) => {
    await lockName(tx, `log view ${view}`);
    if (await isLogged(tx, caller.userId, view, since)) return;
    const { main, others } = await scopesOfRead(tx, caller, await readableParts(caller, input, tx));
    const draft = (scope: Scope): Draft => ({
      event: "log.searched",
      outcome: "success",
      actor: actorOf(caller, siteIdOf(scope)),
      scope,
      route: loggedRoute({ route }),
    });
    const full = { parameters: loggedFilters(input), details: { view }, patient: freeTextOf(input) };
    await append(tx, context, { ...draft(main), ...full }, ...others.map(draft));
  });
}

/**
 * For what a page asks in passing, such as its live mode or an entry's proof. That adds no entry for someone
 * whose reading of this log was logged in the last day, and is a read like any other for anyone else.
 */
export async function logFollowUp(
  caller: Caller,
  context: RequestContext,
  route: string,
  site: number | undefined,
): Promise<void> {
  const timestamp = { gt: new Date(context.now().getTime() - DAY_MS) };
  const where = {
    userId: caller.userId,
    timestamp,
    event: "log.searched",
    source: "direct",
    siteId: site ?? null,
  };
  if (!(await db().logEntry.findFirst({ where, select: { id: true } })))
    await logRead(caller, context, route, { site });
}
