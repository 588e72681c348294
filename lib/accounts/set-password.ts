import { hashPassword } from "@/lib/auth/password";
import { endSessionsOf } from "@/lib/auth/sessions";
import { HIDDEN } from "@/lib/log/wording";
import type { Change } from "@/lib/log/entry";
import type { Tx } from "@/lib/platform/database";

/** Call under the account's lock. Whatever the old password had opened is closed. Gives the change to log. */
export async function setPassword(
  tx: Tx,
  userId: number,
  password: string,
  keptSessionId?: string,
): Promise<Change[]> {
  await tx.user.update({
    where: { id: userId },
    data: { passwordHash: await hashPassword(password) },
    select: { id: true },
  });
  await endSessionsOf(tx, userId, keptSessionId);
  await tx.oneTimeLink.deleteMany({ where: { userId } });
  await tx.signInFailure.deleteMany({ where: { userId } });
  return [{ field: "password", before: HIDDEN, after: HIDDEN }];
}
