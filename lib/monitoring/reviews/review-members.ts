import { memberName, memberView } from "@/lib/accounts/member";
import type { Tx } from "@/lib/platform/database";
import { DAY_MS } from "@/lib/platform/time";
import { SIGN_IN_EVENTS } from "../event-groups";
import type { Findings } from "./report";

export const DORMANT_DAYS = 60;

/** Each member's last sign-in as the site's own log has it, which leaves out what they did before joining. */
export async function reviewMembers(tx: Tx, siteId: number, now: Date): Promise<Findings["members"]> {
  const members = await tx.membership.findMany({
    where: { siteId },
    include: { user: true },
    orderBy: [{ lastName: "asc" }, { userId: "asc" }],
  });
  const signIns = await tx.$queryRaw<{ userId: number; time: Date }[]>`
    SELECT m.user_id AS "userId", latest."timestamp" AS time FROM membership m, LATERAL (
      SELECT "timestamp" FROM site_log_entry
      WHERE site_id = m.site_id AND user_id = m.user_id AND source = 'direct' AND outcome = 'success'
        AND event = ANY(${SIGN_IN_EVENTS}::text[])
      ORDER BY "timestamp" DESC LIMIT 1) latest
    WHERE m.site_id = ${siteId}`;
  return members.map((member) => {
    const { id: userId, username, permissions, status } = memberView(member);
    const lastSignIn = signIns.find((row) => row.userId === userId)?.time;
    const lastSeen = Math.max(+(lastSignIn ?? 0), +(member.acceptedAt ?? member.invitedAt));
    const dormant = +now - lastSeen > DORMANT_DAYS * DAY_MS;
    return {
      userId,
      name: memberName(member),
      username,
      permissions,
      status,
      lastSignIn: lastSignIn?.toISOString() ?? null,
      dormant,
    };
  });
}
