import { z } from "zod";
import { notFound, Problem } from "@/lib/action/problem";
import type { Target } from "@/lib/log/entry";
import type { Tx } from "@/lib/platform/database";
import type { Membership, User } from "@/lib/platform/generated/client";
import { PERMISSIONS, permissionSet } from "@/lib/platform/vocabulary";
import { lockSite } from "@/lib/sites/site";

export type Member = Membership & { user: User };

export const memberSchema = z.object({
  id: z.int().describe("The user's id"),
  username: z.string(),
  email: z.string(),
  firstName: z.string(),
  lastName: z.string(),
  title: z.string().nullable(),
  phone: z.string().nullable(),
  permissions: z.array(z.enum(PERMISSIONS)),
  status: z.enum(["invited", "active", "disabled"]),
  invitedAt: z.iso.datetime(),
  acceptedAt: z.iso.datetime().nullable(),
});
export type MemberView = z.infer<typeof memberSchema>;

function statusOf({ acceptedAt, user }: Member): MemberView["status"] {
  // An invitation tells the site nothing about the account.
  if (acceptedAt === null) return "invited";
  return user.disabled ? "disabled" : "active";
}

export function memberView(member: Member): MemberView {
  return {
    id: member.userId,
    username: member.user.username,
    email: member.user.email,
    ...memberSnapshot(member),
    status: statusOf(member),
    invitedAt: member.invitedAt.toISOString(),
    acceptedAt: member.acceptedAt?.toISOString() ?? null,
  };
}

/** What a site may change about a member, and so what its entries compare. */
export function memberSnapshot(
  member: Membership,
): Pick<MemberView, "firstName" | "lastName" | "title" | "phone" | "permissions"> {
  const { firstName, lastName, title, phone } = member;
  return { firstName, lastName, title, phone, permissions: permissionSet(member.permissions) };
}

export function memberName({ firstName, lastName }: { firstName: string; lastName: string }): string {
  return `${firstName} ${lastName}`;
}

export function memberTarget(member: Membership): Target {
  return { type: "user", id: String(member.userId), label: memberName(member) };
}

export function memberKey(
  siteId: number,
  userId: number,
): { siteId_userId: { siteId: number; userId: number } } {
  return { siteId_userId: { siteId, userId } };
}

export async function findMember(tx: Tx, siteId: number, userId: number): Promise<Member> {
  const member = await tx.membership.findUnique({
    where: memberKey(siteId, userId),
    include: { user: true },
  });
  if (!member) throw notFound("user at this site");
  return member;
}

export async function lockMember(tx: Tx, siteId: number, userId: number): Promise<Member> {
  await lockSite(tx, siteId);
  return findMember(tx, siteId, userId);
}

/** Call under the site's lock, before a member loses `manage`. An invitation or a disabled account is no manager. */
export async function requireAnotherManager(tx: Tx, member: Member): Promise<void> {
  if (statusOf(member) !== "active" || !member.permissions.includes("manage")) return;
  const other = await tx.membership.findFirst({
    where: {
      siteId: member.siteId,
      userId: { not: member.userId },
      acceptedAt: { not: null },
      permissions: { has: "manage" },
      user: { disabled: false },
    },
  });
  if (!other)
    throw new Problem(
      409,
      "last_manager",
      "A site needs a manager. Give someone else the manage permission first.",
    );
}
