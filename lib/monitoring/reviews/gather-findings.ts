import type { Tx } from "@/lib/platform/database";
import type { Site } from "@/lib/platform/generated/client";
import { describeRule } from "../alerts/built-in-rules";
import type { Findings } from "./report";
import { reviewEntries } from "./review-entries";
import { reviewMembers } from "./review-members";
import type { LastReview } from "./schedule";

const MAX_ALERTS = 200;

/** Those raised since the last sign-off, and any that were still open at it. */
async function reviewAlerts(tx: Tx, siteId: number, since: Date): Promise<Findings["alerts"]> {
  const where = { siteId, ownerId: null, OR: [{ acknowledgedAt: null }, { acknowledgedAt: { gte: since } }] };
  const alerts = await tx.alert.findMany({ where, orderBy: { id: "desc" }, take: MAX_ALERTS });
  return {
    total: await tx.alert.count({ where }),
    items: alerts.map(({ id, rule, message, raisedAt, acknowledgedBy, note }) => ({
      id,
      label: describeRule(rule).label,
      message,
      raisedAt: raisedAt.toISOString(),
      acknowledgedBy,
      note,
    })),
  };
}

/** The period ends now, unless the ledger has grown past what the reviewer saw: then where that began. */
async function periodEnd(tx: Tx, siteId: number, throughSequence: number, now: Date): Promise<Date> {
  const [next] = await tx.$queryRaw<{ time: Date }[]>`
    SELECT e.recorded_at AS time FROM ledger_leaf l JOIN log_entry e ON e.id = l.entry_id
    WHERE l.ledger = ${siteId} AND l.sequence = ${throughSequence + 1}`;
  return next && next.time < now ? next.time : now;
}

/** What a reviewer is shown, and then signs: everything since the last review, up to a place in the ledger. */
export async function gatherFindings(
  tx: Tx,
  site: Site,
  last: LastReview | null,
  throughSequence: number,
  now: Date,
): Promise<Findings> {
  const periodStart = last?.periodEnd ?? site.createdAt;
  const stretch = {
    siteId: site.id,
    afterSequence: Number(last?.throughSequence ?? 0),
    throughSequence,
    periodStart,
  };
  const end = await periodEnd(tx, site.id, throughSequence, now);
  return {
    ...stretch,
    siteName: site.name,
    timeZone: site.timeZone,
    periodStart: periodStart.toISOString(),
    periodEnd: (end > periodStart ? end : periodStart).toISOString(),
    ...(await reviewEntries(tx, stretch)),
    alerts: await reviewAlerts(tx, site.id, last?.signedAt ?? new Date(0)),
    members: await reviewMembers(tx, site.id, now),
  };
}
