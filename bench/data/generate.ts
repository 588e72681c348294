import { setImmediate as nextTurn } from "node:timers/promises";
import { pool } from "@/lib/platform/database";
import { batches } from "@/lib/sources/batches";
import { storeCast } from "./cast";
import { copiedValues, storeCopies, storeModels } from "./copies";
import { history } from "./history";
import { Ledgers } from "./ledgers";
import { makeModels } from "./models";

const MAX_MODELS = 20_000;
/** Exports and verification are measured on so many entries at most. Later ones are left unsealed, to save time. */
export const MAX_SEALED = 1_000_000;

/** Building an index once is far quicker than growing it. Gives the statements that put all back. */
async function suspendUpkeep(): Promise<string[]> {
  const { rows } = await pool().query<{ name: string; definition: string }>(
    `SELECT indexrelid::regclass::text AS name, pg_get_indexdef(indexrelid) AS definition FROM pg_index
     WHERE NOT indisunique AND indrelid::regclass::text IN ('log_entry', 'site_log_entry', 'ledger_leaf')`,
  );
  await pool().query(`DROP INDEX ${rows.map(({ name }) => name).join()}`);
  await pool().query("ALTER TABLE log_entry DISABLE TRIGGER queue_for_sealing");
  return [
    ...rows.map(({ definition }) => `SET maintenance_work_mem = '1GB'; ${definition}`),
    "ALTER TABLE log_entry ENABLE TRIGGER queue_for_sealing",
  ];
}

/** What the importers keep in order to know a repeat. */
const CLAIMS = [
  `INSERT INTO auth0_record (key, likeness, via, "timestamp", recorded_at)
   SELECT details->>'log_id', md5(id::text)::uuid, 'webhook', "timestamp", recorded_at
   FROM log_entry WHERE source = 'auth0'`,
  `INSERT INTO imported_row (fingerprint, occurrence, import_id)
   SELECT md5(id::text)::uuid, 1, import_id FROM log_entry WHERE import_id IS NOT NULL ORDER BY 1`,
];

/** Fills a migrated, empty database. */
export async function generate(size: number): Promise<void> {
  await storeCast();
  const models = await makeModels(Math.min(size, MAX_MODELS));
  await storeModels([...models.ordinary, ...models.planted]);
  const resume = await suspendUpkeep();

  const [ledgers, values] = [new Ledgers(), await copiedValues()];
  let sealed = 0;
  for await (const copies of batches(history(size, models))) {
    const toSeal = copies.slice(0, MAX_SEALED - sealed);
    sealed += toSeal.length;
    // A turn of the event loop sends the copies on their way before the hashing starts.
    await Promise.all([storeCopies(copies, values), nextTurn().then(() => ledgers.add(toSeal))]);
  }
  await ledgers.sign();

  // Alerts have long since seen this history.
  const caughtUp = `UPDATE alert_progress SET sequence = ${sealed}`;
  for (const statement of [...CLAIMS, caughtUp, ...resume, "DROP TABLE model", "VACUUM ANALYZE"])
    await pool().query(statement);
}
