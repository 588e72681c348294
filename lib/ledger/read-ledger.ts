import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { pool } from "@/lib/platform/database";
import type { Ledger } from "./ledger";
import { rowsOf } from "./sql";

export interface SealedEntry extends StoredEntry {
  /** Its place in the ledger that was read, from 1. */
  sequence: number;
}

/** Entries that were deleted behind Direct's back must not hold a reader up. */
async function isDeleted(ledger: Ledger, sequence: number): Promise<boolean> {
  const text = `SELECT FROM ledger_leaf l WHERE ledger = $1 AND sequence = $2
    AND NOT EXISTS (SELECT FROM log_entry WHERE id = l.entry_id)`;
  return (await rowsOf(pool(), text, ledger, sequence)).length > 0;
}

/** The entries after a sequence number, in order. A later one is never visible before an earlier one. */
export async function readLedger(ledger: Ledger, after: number, limit: number): Promise<SealedEntry[]> {
  // Bounded at both ends, so that no plan can read more, however stale the statistics are after an import.
  const entries = await rowsOf<SealedEntry>(
    pool(),
    `SELECT l.sequence::float8, ${STORED_ENTRY_COLUMNS}
     FROM ledger_leaf l, LATERAL (SELECT * FROM log_entry WHERE id = l.entry_id LIMIT 1) e
     WHERE l.ledger = $1 AND l.sequence > $2 AND l.sequence <= $3 ORDER BY l.sequence`,
    ledger,
    after,
    after + limit,
  );
  if (entries.length > 0 || !(await isDeleted(ledger, after + 1))) return entries;
  return readLedger(ledger, after + 1, limit);
}

/** The id of the entry in a place, if the ledger reaches that far. */
export async function entryIdAt(ledger: Ledger, sequence: number): Promise<string | undefined> {
  const text = "SELECT entry_id AS id FROM ledger_leaf WHERE ledger = $1 AND sequence = $2";
  const [row] = await rowsOf<{ id: string }>(pool(), text, ledger, sequence);
  return row?.id;
}
