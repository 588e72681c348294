import { append } from "@/lib/log/append";
import type { RequestContext } from "@/lib/log/request-context";
import { config } from "@/lib/platform/config";
import type { Tx } from "@/lib/platform/database";
import { accountActor } from "./caller";

interface SignOut {
  context: RequestContext;
  route: string;
  byAuth0?: boolean;
}

/** Ends a session outside an action, and logs that unless it had already lapsed. */
export async function signOut(
  tx: Tx,
  sessionId: string,
  { context, route, byAuth0 }: SignOut,
): Promise<void> {
  const session = await tx.session.findUnique({ where: { id: sessionId }, include: { user: true } });
  const { count } = await tx.session.deleteMany({ where: { id: sessionId } });
  if (!session || count === 0) return;
  const lapsesAt = Math.min(
    session.expiresAt.getTime(),
    session.lastSeenAt.getTime() + config().sessionIdleMs,
  );
  if (lapsesAt < context.now().getTime()) return;
  await append(tx, context, {
    event: "login.signed_out",
    outcome: "success",
    actor: accountActor(session.user),
    scope: { account: session.userId },
    route,
    details: { byAuth0 },
  });
}
