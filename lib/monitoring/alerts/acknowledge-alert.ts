import { z } from "zod";
import { siteWithin } from "@/lib/action/authorise";
import { id, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { Problem } from "@/lib/action/problem";
import { actorOf } from "@/lib/auth/caller";
import { findAlert } from "./alert";
import { describeRule } from "./built-in-rules";

export const acknowledgeAlert = defineAction({
  route: "POST /alerts/{alertId}/acknowledgement",
  summary: "Acknowledge an alert with a note",
  event: "alert.acknowledged",
  access: "signed-in",
  input: z.strictObject({ alertId: id, note: line(500).describe("What you found. It is logged in clear") }),
  output: z.object({ acknowledged: z.literal(true) }),

  async run({ tx, input: { alertId, note }, caller, context }) {
    // Waits for the rules, which would otherwise add entries to an alert that is already closed.
    await tx.$executeRaw`SELECT FROM alert_progress FOR SHARE`;
    const { siteId, ownerId, rule } = await findAlert(tx, caller, alertId);
    const { count } = await tx.alert.updateMany({
      where: { id: alertId, acknowledgedAt: null },
      data: {
        acknowledgedAt: context.now(),
        acknowledgedBy: actorOf(caller, siteId ?? undefined).name,
        note,
        mailDue: false,
      },
    });
    if (count === 0)
      throw new Problem(409, "already_acknowledged", "This alert has already been acknowledged.");
    const site = ownerId === null ? await siteWithin(caller, siteId ?? undefined, tx) : null;
    return {
      result: { acknowledged: true as const },
      target: { type: "alert", id: String(alertId), label: `alert ${alertId} (${describeRule(rule).label})` },
      scope: site ? { site } : "staff",
      details: { rule },
    };
  },
});
