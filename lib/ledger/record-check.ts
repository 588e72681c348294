import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { transaction } from "@/lib/platform/database";
import { logger } from "@/lib/platform/logger";
import { describeFault, type Findings } from "./fault";

const FAULTS_IN_ENTRY = 10;

/**
 * Tells of a check in the server's log, in the audit log and on the integrity pages. `entries` is how many
 * were checked, or null where the sealer came upon the faults.
 */
export async function recordCheck({ faults, count, sites }: Findings, entries: number | null): Promise<void> {
  const described = faults.map((fault) => describeFault(fault));
  const foundBy = entries === null ? "sealer" : "check";
  // First, since whoever broke the database may have broken the rest too.
  if (count > 0)
    logger().error({ foundBy, faultCount: count, faults: described }, "THE LOG FAILED AN INTEGRITY CHECK");

  const context = localContext();
  await transaction(async (tx) => {
    await tx.integrityCheck.create({
      data: { checkedAt: context.now(), entries, faultCount: count, faults, siteIds: [...sites] },
    });
    await append(tx, context, {
      ...(count === 0
        ? { event: "integrity.check_passed", outcome: "success" }
        : { event: "integrity.check_failed", outcome: "failure", reason: "tampered" }),
      actor: null,
      scope: "staff",
      route: null,
      details: {
        entries: entries ?? undefined,
        foundBy,
        faultCount: count,
        faults: described.slice(0, FAULTS_IN_ENTRY),
      },
    });
  });
}
