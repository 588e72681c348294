import { refuseToken } from "@/lib/action/authorise";
import { fieldProblem } from "@/lib/action/problem";
import type { Caller } from "@/lib/auth/caller";
import type { Tx } from "@/lib/platform/database";
import type { Membership } from "@/lib/platform/generated/client";
import { lockAccount } from "./account";
import { type Member, memberKey } from "./member";

type NewMembership = Omit<Membership, "title" | "phone">;

/** Call under the site's lock. `field` is the input field that named the account. */
export async function createMembership(
  tx: Tx,
  data: NewMembership,
  field: string,
  caller: Caller,
): Promise<Member> {
  if (data.permissions.includes("patients")) refuseToken(caller, "grant patients");
  // The account's lock keeps a grant of staff from slipping in between this check and the commit.
  const user = await lockAccount(tx, data.userId);
  if (user.staff)
    throw fieldProblem(field, "A staff account cannot be a member of a site", 409, "staff_member");
  if (await tx.membership.findUnique({ where: memberKey(data.siteId, data.userId) })) {
    throw fieldProblem(field, "This person is already a member, or invited", 409, "already_exists");
  }
  // Reached only by a caller who gave up their access while this request waited for its locks.
  if (user.id === caller.userId)
    throw fieldProblem(field, "You cannot add yourself to a site", 403, "own_permissions");
  return { ...(await tx.membership.create({ data })), user };
}
