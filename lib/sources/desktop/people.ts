import { z } from "zod";
import { maskUsername } from "@/lib/auth/lockout";
import type { NewEntry } from "@/lib/log/insert-entries";
import type { Tx } from "@/lib/platform/database";
import type { DesktopRow } from "./row-reader";

export type Person = Pick<NewEntry, "userId" | "username" | "actorName">;
export type WhoDid = (row: DesktopRow) => Person & Partial<NewEntry>;

export const asWritten: WhoDid = ({ values }) => ({
  userId: null,
  username: values.user ?? null,
  actorName: null,
});

const email = z.email();

function plain(name: string): string {
  return name.normalize().toLowerCase().replace(/\s+/g, " ");
}

/** Links a row to a member of the site, by username, e-mail address or full name, where just one member has it. */
export async function membersOf(tx: Tx, siteId: number): Promise<WhoDid> {
  const members = await tx.membership.findMany({
    where: { siteId, acceptedAt: { not: null } },
    include: { user: { select: { username: true, email: true } } },
  });
  const byUsername = new Map(members.map((member) => [member.user.username, member]));
  const byOtherName = new Map<string, (typeof members)[number] | null>();
  for (const member of members) {
    const { firstName, lastName, user } = member;
    for (const name of [user.email, `${firstName} ${lastName}`, `${lastName}, ${firstName}`].map(plain)) {
      byOtherName.set(name, byOtherName.has(name) ? null : member);
    }
  }

  return (row) => {
    const written = row.values.user;
    if (written === undefined) return asWritten(row);
    const member = byUsername.get(plain(written)) ?? byOtherName.get(plain(written));
    if (member) {
      // The account's own username, so that one search finds the person in every source.
      const { username } = member.user;
      const details = { ...row.details, ...(written !== username && { userAsWritten: written }) };
      return {
        userId: member.userId,
        username,
        actorName: `${member.firstName} ${member.lastName}`,
        details,
      };
    }
    const mayBePassword =
      ["login.attempted", "login.failed"].includes(row.event) && !email.safeParse(written).success;
    return { ...asWritten(row), username: mayBePassword ? maskUsername(written) : written };
  };
}
