import { pool } from "@/lib/platform/database";
import type { Fault, Findings } from "../fault";
import { ALL_ENTRIES } from "../ledger";
import { rowsOf } from "../sql";

// What no walk along a ledger can find. Each is one statement, so the writers cannot confuse it.

const MAX_FOUND = 1000;

/** Entries that are neither sealed nor waiting for it. */
const UNSEALED = `
  SELECT e.id AS "entryId", coalesce(e.audience, '{}') AS sites FROM log_entry e
  WHERE NOT EXISTS (SELECT FROM ledger_leaf l WHERE l.entry_id = e.id AND l.ledger = ${String(ALL_ENTRIES)})
    AND NOT EXISTS (SELECT FROM ledger_queue q, unnest(q.entry_ids) queued WHERE queued = e.id)`;

/** The rows by which a site's pages find its entries must be exactly those that the trigger wrote. */
const MISLISTED = `
  SELECT coalesce(s.entry_id, e.id) AS "entryId", array_agg(coalesce(s.site_id, e.site)) AS sites
  FROM site_log_entry s FULL JOIN (SELECT log_entry.*, site FROM log_entry, unnest(audience) site) e
    ON e.id = s.entry_id AND e.site = s.site_id
  WHERE (s."timestamp", s.user_id, s.event, s.source, s.outcome, s.import_id)
    IS DISTINCT FROM (e."timestamp", e.user_id, e.event, e.source, e.outcome, e.import_id)
  GROUP BY 1`;

export async function checkStrays(findings: Findings): Promise<void> {
  const searches: [Fault["kind"], string][] = [
    ["inserted", UNSEALED],
    ["listing", MISLISTED],
  ];
  for (const [kind, search] of searches) {
    // Materialised, or the planner would expect to reach the limit early and choose a plan for that.
    const text = `WITH found AS MATERIALIZED (${search}) SELECT * FROM found LIMIT $1`;
    for (const found of await rowsOf<{ entryId: string; sites: number[] }>(pool(), text, MAX_FOUND)) {
      const known = findings.faults.some(({ entryId }) => entryId === found.entryId);
      if (!known) findings.add({ kind, ledger: ALL_ENTRIES, ...found });
    }
  }
}
