import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineAction, loggedRoute } from "@/lib/action/operation";
import { lockMember, memberKey, memberSnapshot, memberTarget, requireAnotherManager } from "./member";
import { revokeTokensOf } from "./tokens/revoke-token";

const route = "DELETE /sites/{siteId}/users/{userId}";

/** Only unlinks: the account, its other sites and its entries stay. */
export const removeUser = defineAction({
  route,
  summary: "Remove a user from a site, or withdraw their invitation",
  event: "user.removed",
  access: "manage",
  input: z.strictObject({ siteId: id, userId: id }),
  output: z.object({ removed: z.literal(true) }),

  async run({ tx, input: { siteId, userId }, caller, context }) {
    const member = await lockMember(tx, siteId, userId);
    await requireAnotherManager(tx, member);
    await tx.membership.delete({ where: memberKey(siteId, userId) });
    await revokeTokensOf(tx, { userId, siteId }, { caller, context, route: loggedRoute({ route }) });
    return {
      result: { removed: true as const },
      target: memberTarget(member),
      before: memberSnapshot(member),
      after: null,
      details: { username: member.user.username },
    };
  },
});
