import { createLink } from "@/lib/auth/one-time-links";
import { transaction } from "@/lib/platform/database";
import { lockStaff } from "./staff";

/** The link that creates the first staff account, or null once there is one. */
export function createSetupLink(): Promise<string | null> {
  return transaction(async (tx) => {
    await lockStaff(tx);
    return (await tx.user.findFirst({ where: { staff: true } })) ? null : createLink(tx, "setup", null);
  });
}
