import { findEvent } from "@/lib/log/catalogue";
import { present } from "@/lib/log/present";
import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { Prisma, type Tx } from "@/lib/platform/database";
import { CHANGE_EVENTS } from "../event-groups";
import type { Findings } from "./report";

const { sql, raw } = Prisma;

const MAX_LINES = 200;

/** A review covers a stretch of the ledger, not of time, so whatever arrives late falls into the next one. */
export interface Stretch {
  siteId: number;
  afterSequence: number;
  throughSequence: number;
  periodStart: Date;
}

function covered({ siteId, afterSequence, throughSequence }: Stretch): Prisma.Sql {
  return sql`ledger_leaf l JOIN log_entry e ON e.id = l.entry_id
    AND l.ledger = ${siteId} AND l.sequence > ${afterSequence} AND l.sequence <= ${throughSequence}`;
}

/** The latest entry of each group of matching entries, with the group's size. */
async function grouped(
  tx: Tx,
  stretch: Stretch,
  where: Prisma.Sql,
  by: Prisma.Sql,
): Promise<Findings["failures"]> {
  const rows = await tx.$queryRaw<(StoredEntry & { count: number; total: number })[]>`
    SELECT ${raw(STORED_ENTRY_COLUMNS)}, groups.count, groups.total FROM (
      SELECT max(l.sequence) AS sequence, count(*)::int, (sum(count(*)) OVER ())::int AS total
      FROM ${covered(stretch)} WHERE ${where} GROUP BY ${by} ORDER BY 2 DESC, 1 DESC LIMIT ${MAX_LINES}) groups
    JOIN ledger_leaf l ON l.ledger = ${stretch.siteId} AND l.sequence = groups.sequence
    JOIN log_entry e ON e.id = l.entry_id ORDER BY e."timestamp" DESC, e.id DESC`;
  const items = rows.map((row) => ({
    entryId: row.id,
    time: row.timestamp.toISOString(),
    message: present(row).message,
    late: row.timestamp < stretch.periodStart,
    count: row.count,
  }));
  return { total: rows[0]?.total ?? 0, items };
}

async function tally(tx: Tx, stretch: Stretch): Promise<Pick<Findings, "categories" | "late">> {
  const rows = await tx.$queryRaw<
    { event: string; source: string; late: boolean; count: number; from: Date; to: Date }[]
  >`
    SELECT e.event, e.source, e."timestamp" < ${stretch.periodStart} AS late, count(*)::int,
           min(e."timestamp") AS "from", max(e."timestamp") AS "to"
    FROM ${covered(stretch)} GROUP BY 1, 2, 3 ORDER BY 5`;
  const categories = new Map<string, number>();
  const late = new Map<string, Findings["late"][number]>();
  for (const row of rows) {
    const category = findEvent(row.event)?.category ?? "Other";
    categories.set(category, (categories.get(category) ?? 0) + row.count);
    if (!row.late) continue;
    const {
      source,
      count = 0,
      from = row.from.toISOString(),
      to = "",
    } = { ...late.get(row.source), source: row.source };
    late.set(source, {
      source,
      count: count + row.count,
      from,
      to: [to, row.to.toISOString()].sort()[1] ?? to,
    });
  }
  return {
    categories: [...categories]
      .map(([category, count]) => ({ category, count }))
      .sort((one, other) => other.count - one.count),
    late: [...late.values()],
  };
}

export async function reviewEntries(
  tx: Tx,
  stretch: Stretch,
): Promise<Pick<Findings, "categories" | "late" | "changes" | "failures" | "staffActivity">> {
  const isChange = sql`e.source = 'direct' AND e.outcome = 'success' AND e.event = ANY(${CHANGE_EVENTS}::text[])`;
  const changes = await grouped(tx, stretch, isChange, sql`l.sequence`);
  const alike = sql`e.source, e.user_id, e.username, e.event, e.outcome, e.reason`;
  return {
    ...(await tally(tx, stretch)),
    changes: { ...changes, items: changes.items.map(({ count, ...line }) => line) },
    failures: await grouped(tx, stretch, sql`e.outcome IN ('failure', 'denied')`, alike),
    staffActivity: await grouped(tx, stretch, sql`e.staff`, alike),
  };
}
