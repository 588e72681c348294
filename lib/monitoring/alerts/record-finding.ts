import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { storableText } from "@/lib/log/storable";
import { Prisma, type Tx } from "@/lib/platform/database";
import { DAY_MS, HOUR_MS } from "@/lib/platform/time";
import type { Evidence } from "./rule";

/** A finding joins an open alert about the same subject whose latest entry is at most this much older. */
const BURST_MS = HOUR_MS;
const ENTRIES_FOR_MESSAGE = 500;

export interface Finding {
  rule: string;
  subject: string;
  siteId: number | null;
  ownerId: number | null;
  entries: Pick<StoredEntry, "id" | "recordedAt">[];
  message(evidence: Evidence): string;
}

/** The newest entries of an alert, newest first. */
export function entriesOfAlert(
  tx: Tx,
  alertId: number,
  limit: number,
  readable = Prisma.sql`true`,
): Promise<StoredEntry[]> {
  return tx.$queryRaw<StoredEntry[]>`
    SELECT ${Prisma.raw(STORED_ENTRY_COLUMNS)}
    FROM (SELECT entry_id FROM alert_entry WHERE alert_id = ${alertId} ORDER BY entry_id DESC LIMIT ${limit}) linked
    JOIN log_entry e ON e.id = linked.entry_id WHERE ${readable} ORDER BY e."timestamp" DESC, e.id DESC`;
}

/** Raises an alert, or adds to the one that this burst already has. Telling it the same twice changes nothing. */
export async function recordFinding(tx: Tx, finding: Finding): Promise<void> {
  const { rule, subject, siteId, ownerId } = finding;
  const about = { rule, subject: storableText(subject), siteId, ownerId };
  const known = await tx.$queryRaw<{ id: string; openAlertId: number | null }[]>`
    SELECT l.entry_id AS id, CASE WHEN a.acknowledged_at IS NULL THEN a.id END AS "openAlertId"
    FROM alert_entry l JOIN alert a ON a.id = l.alert_id
    WHERE l.entry_id = ANY(${finding.entries.map(({ id }) => id)}::uuid[]) AND a.rule = ${rule}
      AND a.subject = ${about.subject} AND a.site_id IS NOT DISTINCT FROM ${siteId}`;
  const knownIds = new Set(known.map(({ id }) => id));
  const fresh = finding.entries.filter(({ id }) => !knownIds.has(id));
  if (fresh.length === 0) return;

  const times = fresh.map(({ recordedAt }) => recordedAt).sort((one, other) => +one - +other);
  const [first = new Date(), last = first] = [times[0], times.at(-1)];
  const sharingEvidence = [...new Set(known.flatMap(({ openAlertId }) => openAlertId ?? []))];
  const open = await tx.alert.findFirst({
    where: {
      ...about,
      acknowledgedAt: null,
      OR: [{ updatedAt: { gte: new Date(+first - BURST_MS) } }, { id: { in: sharingEvidence } }],
    },
    orderBy: { id: "desc" },
  });
  // Catching up on more than a day, as after a long stop, is not news worth a mail.
  const mailDue = Date.now() - +last < DAY_MS;
  const alert =
    open ??
    (await tx.alert.create({
      data: { ...about, message: "", entryCount: 0, raisedAt: last, updatedAt: last, mailDue },
    }));
  await tx.$executeRaw`
    INSERT INTO alert_entry (alert_id, entry_id) SELECT ${alert.id}, unnest(${fresh.map(({ id }) => id)}::uuid[])`;

  const total = alert.entryCount + fresh.length;
  const entries = (await entriesOfAlert(tx, alert.id, ENTRIES_FOR_MESSAGE)).reverse();
  const latest = entries.at(-1);
  await tx.alert.update({
    where: { id: alert.id },
    data: {
      entryCount: total,
      updatedAt: last > alert.updatedAt ? last : alert.updatedAt,
      message: latest && finding.message({ entries, latest, total }),
    },
  });
}
