import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { isVouchedFor } from "@/lib/log/voucher";
import type { Findings } from "./fault";
import { leafHashOf } from "./leaf";
import { ALL_ENTRIES, type Ledger } from "./ledger";
import type { Queued } from "./queue";
import { type Connection, rowsOf } from "./sql";

export interface Waiting {
  queued: Queued;
  entryId: string;
  hash: Buffer;
  /** Those that should hold it and do not yet. */
  ledgers: Ledger[];
}

/** The entries that may be sealed, in order. Any other is a finding, and its statement is refused. */
export async function readWaiting(
  connection: Connection,
  batch: Queued[],
  findings: Findings,
): Promise<{ waiting: Waiting[]; refused: Set<Queued> }> {
  const rows = await rowsOf<StoredEntry & { audience: number[] | null; sealedIn: Ledger[] }>(
    connection,
    `SELECT ${STORED_ENTRY_COLUMNS}, e.audience,
       ARRAY(SELECT ledger FROM ledger_leaf WHERE entry_id = e.id) AS "sealedIn"
     FROM log_entry e WHERE e.id = ANY($1::uuid[])`,
    batch.flatMap(({ entryIds }) => entryIds),
  );
  const unread = new Map(rows.map((row) => [row.id, row]));
  const found = new Set(unread.keys());
  const waiting: Waiting[] = [];
  const refused = new Set<Queued>();
  for (const queued of batch) {
    const vouched = isVouchedFor(queued.entryIds, queued.voucher);
    for (const entryId of queued.entryIds) {
      const entry = unread.get(entryId);
      const hash = entry && vouched && leafHashOf(entry);
      if (hash) {
        unread.delete(entryId);
        const ledgers = [ALL_ENTRIES, ...(entry.audience ?? [])].filter(
          (ledger) => !entry.sealedIn.includes(ledger),
        );
        waiting.push({ queued, entryId, hash, ledgers: [...new Set(ledgers)] });
      } else if (entry || (vouched && !found.has(entryId))) {
        const kind = !entry ? "deleted" : vouched ? "altered" : "inserted";
        findings.add({ kind, ledger: ALL_ENTRIES, entryId, sites: entry?.audience ?? [] });
        refused.add(queued);
      }
    }
  }
  return { waiting, refused };
}
