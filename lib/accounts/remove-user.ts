import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { lockMember, memberKey, memberSnapshot, memberTarget, requireAnotherManager } from "./member";

/** Only unlinks: the account, its other sites and its entries stay. */
export const removeUser = defineAction({
  route: "DELETE /sites/{siteId}/users/{userId}",
  summary: "Remove a user from a site, or withdraw their invitation",
  event: "user.removed",
  access: "manage",
  input: z.strictObject({ siteId: id, userId: id }),
  output: z.object({ removed: z.literal(true) }),

  async run({ tx, input: { siteId, userId } }) {
    const member = await lockMember(tx, siteId, userId);
    await requireAnotherManager(tx, member);
    await tx.membership.delete({ where: memberKey(siteId, userId) });
    return {
      result: { removed: true as const },
      target: memberTarget(member),
      before: memberSnapshot(member),
      after: null,
      details: { username: member.user.username },
    };
  },
});
