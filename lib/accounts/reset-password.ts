import { z } from "zod";
import { defineGate, loggedRoute } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { accountActor } from "@/lib/auth/caller";
import { redeemLink } from "@/lib/auth/one-time-links";
import { newPassword } from "@/lib/auth/password";
import { append } from "@/lib/log/append";
import { transaction } from "@/lib/platform/database";
import { accountTarget, lockAccount } from "./account";
import { setPassword } from "./set-password";

const route = "POST /auth/password-reset";
const event = "preferences.password_changed";

export const resetPassword = defineGate({
  route,
  summary: "Choose a password through a one-time link",
  events: [event],
  input: z.strictObject({ token: z.string().max(100), newPassword }),
  output: z.object({ username: z.string() }),

  async run({ input, context }) {
    const entry = { event, route: loggedRoute({ route }), details: { byLink: true } } as const;
    const username = await transaction(async (tx) => {
      const link = await redeemLink(tx, "password", input.token);
      if (!link?.userId) {
        await append(tx, context, {
          ...entry,
          outcome: "failure",
          reason: "link_expired",
          actor: null,
          scope: "staff",
        });
        return null;
      }
      const user = await lockAccount(tx, link.userId);
      await append(tx, context, {
        ...entry,
        outcome: "success",
        actor: accountActor(user),
        scope: { account: user.id },
        target: accountTarget(user),
        changes: await setPassword(tx, user.id, input.newPassword),
      });
      return user.username;
    });
    if (username !== null) return { username };
    throw fieldProblem(
      "token",
      "This link was used or has expired. Ask .decimal for a new one",
      400,
      "link_expired",
    );
  },
});
