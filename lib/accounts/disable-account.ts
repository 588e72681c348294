import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineAction, loggedRoute } from "@/lib/action/operation";
import { endSessionsOf } from "@/lib/auth/sessions";
import { accountSchema, accountTarget, accountView, lockAccount } from "./account";
import { lockStaff, requireOtherStaff } from "./staff";
import { revokeTokensOf } from "./tokens/revoke-token";

const route = "PUT /accounts/{userId}/disabled";

/** A site's only manager can be disabled too: a stolen account cannot wait, and staff can still manage the site. */
export const setDisabled = defineAction({
  route,
  summary: "Disable or enable an account",
  event: "account.status_changed",
  access: "staff",
  input: z.strictObject({ userId: id, disabled: z.boolean() }),
  output: accountSchema,

  async run({ tx, input: { userId, disabled }, caller, context }) {
    await lockStaff(tx);
    const user = await lockAccount(tx, userId);
    if (disabled && user.staff) await requireOtherStaff(tx, userId);
    if (disabled) {
      await endSessionsOf(tx, userId);
      await revokeTokensOf(tx, { userId }, { caller, context, route: loggedRoute({ route }) });
      await tx.oneTimeLink.deleteMany({ where: { userId } });
    }
    return {
      result: accountView(await tx.user.update({ where: { id: userId }, data: { disabled } })),
      target: accountTarget(user),
      scope: { account: userId },
      before: { disabled: user.disabled },
      after: { disabled },
    };
  },
});
