import type { Done } from "@/lib/action/operation";
import type { Prisma, Tx } from "@/lib/platform/database";
import { type Member, memberKey, memberSnapshot, memberTarget, type MemberView, memberView } from "./member";

/** Changes a locked member, and says what changed. */
export async function updateMember(
  tx: Tx,
  member: Member,
  data: Prisma.MembershipUpdateInput,
): Promise<Done<"user.info_edited" | "user.permissions_edited", MemberView>> {
  const edited = await tx.membership.update({ where: memberKey(member.siteId, member.userId), data });
  return {
    result: memberView({ ...edited, user: member.user }),
    target: memberTarget(member),
    before: memberSnapshot(member),
    after: memberSnapshot(edited),
    details: { username: member.user.username },
  };
}
