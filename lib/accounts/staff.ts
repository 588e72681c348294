import { Problem } from "@/lib/action/problem";
import { lockName, type Tx } from "@/lib/platform/database";

/** Makes changes to who is staff take turns. Take it before any account's lock. */
export function lockStaff(tx: Tx): Promise<void> {
  return lockName(tx, "staff");
}

/** Call under `lockStaff`. An account that has no way to sign in yet does not count. */
export async function requireOtherStaff(tx: Tx, userId: number): Promise<void> {
  const other = await tx.user.findFirst({
    where: {
      id: { not: userId },
      staff: true,
      disabled: false,
      OR: [{ passwordHash: { not: null } }, { auth0Sub: { not: null } }],
    },
  });
  if (!other)
    throw new Problem(
      409,
      "last_staff",
      "Direct needs one staff member who can sign in. Grant staff to someone else first.",
    );
}
