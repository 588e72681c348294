import { append } from "@/lib/log/append";
import type { Draft } from "@/lib/log/draft";
import type { Reason } from "@/lib/log/reasons";
import type { RequestContext } from "@/lib/log/request-context";
import { storableText } from "@/lib/log/storable";
import { db, transaction, type Tx } from "@/lib/platform/database";
import type { User } from "@/lib/platform/generated/client";
import { accountActor } from "./caller";
import { lapsesAt, lockFailureCount, maskUsername, MAX_FAILURES } from "./lockout";
import { verifyPassword } from "./password";
import { newSecret } from "./secrets";
import { startSession } from "./sessions";
import { signOut } from "./sign-out";

export interface LegacyAttempt {
  username: string;
  password: string;
  kind: "legacy" | "bearer";
  route: string;
  /** The session that this browser already has. It ends, so that one browser is never two people. */
  replacesSessionId?: string;
}

/** The same for a wrong password, a disabled account and a username that nobody has. */
export type LegacyResult =
  | { status: "signed-in"; secret: string }
  | { status: "failed"; blockedUntil?: Date }
  | { status: "blocked"; blockedUntil: Date };

/**
 * Judges by the account as it is now, not as it was before the slow hashing. Holds off a password change or a
 * disabling until this sign-in has committed, so that either ends its session too.
 */
async function whyRefused(tx: Tx, account: User | null, verified: boolean): Promise<Reason | undefined> {
  const [current] = await tx.$queryRaw<Pick<User, "passwordHash" | "disabled">[]>`
    SELECT password_hash AS "passwordHash", disabled FROM account WHERE id = ${account?.id ?? 0} FOR SHARE`;
  if (!account || !current) return "unknown_username";
  if (current.passwordHash === null) return "no_password";
  if (!verified || current.passwordHash !== account.passwordHash) return "wrong_password";
  return current.disabled ? "account_disabled" : undefined;
}

/** Judges one attempt. Its entries, its failure count and its session commit together. */
export async function legacySignIn(attempt: LegacyAttempt, context: RequestContext): Promise<LegacyResult> {
  const { kind, route } = attempt;
  const username = storableText(attempt.username.trim().toLowerCase());
  const account = await db().user.findUnique({ where: { username } });
  // Before the transaction: hashing is slow, and must not hold a connection or a lock.
  const verified = await verifyPassword(account?.passwordHash, attempt.password);

  const shownAs = account ? username : maskUsername(username);
  const shared = {
    actor: account ? accountActor(account) : { userId: null, username: shownAs, name: null, staff: false },
    // No account has id 0, so an unknown username costs the same look-up and reaches staff only.
    scope: { account: account?.id ?? 0 },
    route,
    parameters: { username: shownAs },
  };
  const record = (tx: Tx, ...drafts: Omit<Draft, keyof typeof shared>[]): Promise<unknown> =>
    append(
      tx,
      context,
      ...[{ event: "login.attempted", outcome: null } as const, ...drafts].map((draft) => ({
        ...shared,
        ...draft,
      })),
    );

  return transaction(async (tx): Promise<LegacyResult> => {
    const reason = await whyRefused(tx, account, verified);
    const pair = { username, shownAs, userId: account?.id ?? null, ip: context.ip };
    const failures = await lockFailureCount(tx, pair, context.now());
    if (failures.count >= MAX_FAILURES) {
      await record(tx, { event: "login.failed", outcome: "denied", reason: "blocked" });
      return { status: "blocked", blockedUntil: lapsesAt(failures) };
    }

    if (reason || !account) {
      const counted = await tx.signInFailure.update({
        where: { id: failures.id },
        data: { count: failures.count + 1, lastFailedAt: context.now() },
      });
      const failed = { event: "login.failed", outcome: "failure", reason } as const;
      if (counted.count < MAX_FAILURES) {
        await record(tx, failed);
        return { status: "failed" };
      }
      await record(tx, failed, {
        event: "login.blocked",
        outcome: "denied",
        details: { failures: counted.count },
      });
      return { status: "failed", blockedUntil: lapsesAt(counted) };
    }

    const secret = newSecret();
    await tx.signInFailure.delete({ where: { id: failures.id } });
    if (attempt.replacesSessionId) await signOut(tx, attempt.replacesSessionId, { context, route });
    await startSession(tx, { secret, userId: account.id, kind }, context.now());
    const website =
      kind === "legacy" ? [{ event: "integration.website_legacy_login", outcome: "success" } as const] : [];
    await record(tx, { event: "login.succeeded", outcome: "success" }, ...website);
    return { status: "signed-in", secret };
  });
}
