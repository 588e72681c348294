import { ALL_ENTRIES, type Ledger } from "./ledger";
import { type Connection, rowsOf } from "./sql";

// A trigger queues each statement's entries in a lane: 0 for what Direct observed, a site's id for that site's
// imports, and -1 for the rest. Lanes take turns; within one, the order is that of writing.
const SHARED_LANES = [0, -1];
const REFUSED_LANE = -2;

const ENTRIES_PER_LANE = 1000;
const ENTRIES_PER_BATCH = 4000;

export interface Queued {
  lane: number;
  id: string;
  entryIds: string[];
  voucher: string | null;
}

const COLUMNS = `lane, id, entry_ids::text[] AS "entryIds", voucher`;

/** The next batch: the head of every lane. */
export function nextQueued(connection: Connection): Promise<Queued[]> {
  return rowsOf<Queued>(
    connection,
    `WITH RECURSIVE lanes (lane) AS (
       SELECT min(lane) FROM ledger_queue
       UNION ALL SELECT (SELECT min(lane) FROM ledger_queue WHERE lane > lanes.lane) FROM lanes WHERE lane IS NOT NULL
     ), heads AS (
       SELECT q.*, sum(q.size) OVER (PARTITION BY q.lane ORDER BY q.id) - q.size AS ahead_in_lane
       FROM lanes, LATERAL (
         SELECT * FROM ledger_queue WHERE lane = lanes.lane AND (retry_at IS NULL OR retry_at <= now())
         ORDER BY id LIMIT $1) q
     ), turns AS (
       SELECT *, sum(size) OVER (ORDER BY lane <> 0, ahead_in_lane, id) - size AS ahead
       FROM heads WHERE ahead_in_lane < $1)
     SELECT ${COLUMNS} FROM turns WHERE ahead < $2 ORDER BY id`,
    ENTRIES_PER_LANE,
    ENTRIES_PER_BATCH,
  );
}

/** Takes a batch off the queue. What was refused stays, out of the others' way, and is tried again later. */
export async function dequeue(connection: Connection, batch: Queued[], refused: Set<Queued>): Promise<void> {
  await connection.query(
    `WITH taken AS (
       DELETE FROM ledger_queue WHERE lane = ANY($1::int[]) AND id = ANY($2::bigint[]))
     UPDATE ledger_queue SET lane = $4, retry_at = now() + interval '1 minute'
     WHERE lane = ANY($1::int[]) AND id = ANY($3::bigint[])`,
    [
      [...new Set(batch.map(({ lane }) => lane))],
      batch.filter((queued) => !refused.has(queued)).map(({ id }) => id),
      [...refused].map(({ id }) => id),
      REFUSED_LANE,
    ],
  );
}

export function refusedQueued(connection: Connection): Promise<Queued[]> {
  return rowsOf<Queued>(
    connection,
    `SELECT ${COLUMNS} FROM ledger_queue WHERE lane = $1 ORDER BY id`,
    REFUSED_LANE,
  );
}

export async function retryRefused(connection: Connection): Promise<void> {
  await connection.query("UPDATE ledger_queue SET retry_at = NULL WHERE lane = $1", [REFUSED_LANE]);
}

/** The newest queued statement, up to `limit`, that is due and may hold an entry for a ledger. */
export async function newestQueued(
  connection: Connection,
  ledger: Ledger,
  limit: string | null = null,
): Promise<string | null> {
  const [row] = await rowsOf<{ id: string | null }>(
    connection,
    `SELECT max(id) AS id FROM ledger_queue
     WHERE ($1::int[] IS NULL OR lane = ANY($1)) AND retry_at IS NULL AND ($2::bigint IS NULL OR id <= $2)`,
    ledger === ALL_ENTRIES ? null : [...SHARED_LANES, ledger],
    limit,
  );
  return row?.id ?? null;
}

/** Whether enough is waiting that the sealer should not pause. */
export async function hasBacklog(connection: Connection): Promise<boolean> {
  const rows = await rowsOf(
    connection,
    "SELECT FROM (SELECT size FROM ledger_queue WHERE retry_at IS NULL LIMIT $1) q HAVING sum(size) >= $1",
    ENTRIES_PER_LANE / 2,
  );
  return rows.length > 0;
}
