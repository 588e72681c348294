import type { Prisma, Tx } from "@/lib/platform/database";

export interface Recipient {
  id: number;
  email: string;
}

export function auditorsOf(siteId: number): Prisma.UserWhereInput {
  return { memberships: { some: { siteId, acceptedAt: { not: null }, permissions: { has: "audit" } } } };
}

/** The enabled accounts among some that have not turned this kind of mail off. */
export async function recipients(
  tx: Tx,
  among: Prisma.UserWhereInput,
  wanting: "alertEmails" | "reviewEmails",
): Promise<Recipient[]> {
  const users = await tx.user.findMany({
    where: { ...among, disabled: false },
    select: { id: true, email: true },
  });
  const declined = await tx.monitoringPreference.findMany({
    where: { userId: { in: users.map(({ id }) => id) }, [wanting]: false },
  });
  return users.filter(({ id }) => !declined.some(({ userId }) => userId === id));
}
