import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import { CountedRefusal, fieldProblem, Problem, retryAfter } from "@/lib/action/problem";
import { MAX_FAILURES } from "@/lib/auth/lockout";
import { givenPassword, newPassword, verifyPassword } from "@/lib/auth/password";
import type { Tx } from "@/lib/platform/database";
import { MINUTE_MS } from "@/lib/platform/time";
import { accountTarget, lockAccount, requireLegacy } from "./account";
import { setPassword } from "./set-password";

const GUESSING_WINDOW_MS = 15 * MINUTE_MS;

/** An unattended browser must not become a way to guess the password. The log already counts the tries. */
async function refuseGuessing(tx: Tx, userId: number, now: Date): Promise<void> {
  const timestamp = { gt: new Date(now.getTime() - GUESSING_WINDOW_MS) };
  const tries = await tx.logEntry.count({
    where: {
      userId,
      timestamp,
      source: "direct",
      event: "preferences.password_changed",
      reason: "wrong_password",
    },
  });
  if (tries < MAX_FAILURES) return;
  const later = new Date(now.getTime() + GUESSING_WINDOW_MS);
  throw new Problem(429, "blocked", "Too many wrong passwords. Try again in 15 minutes.", retryAfter(later));
}

export const changePassword = defineAction({
  route: "PUT /me/password",
  summary: "Change your password, and sign out everywhere else",
  event: "preferences.password_changed",
  access: "account",
  input: z.strictObject({ currentPassword: givenPassword, newPassword }),
  output: z.object({ changed: z.literal(true) }),

  async run({ tx, input, caller, context }) {
    requireLegacy(caller);
    const user = await lockAccount(tx, caller.userId);
    await refuseGuessing(tx, user.id, context.now());
    if (!(await verifyPassword(user.passwordHash, input.currentPassword))) {
      throw new CountedRefusal(
        fieldProblem("currentPassword", "This is not your current password", 422, "wrong_password"),
      );
    }
    const changes = await setPassword(tx, user.id, input.newPassword, caller.session?.id);
    return { result: { changed: true as const }, target: accountTarget(user), changes };
  },
});
