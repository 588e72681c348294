import { insertEntries } from "@/lib/log/insert-entries";
import { pool, transaction } from "@/lib/platform/database";
import { batches } from "@/lib/sources/batches";
import type { Model } from "./desktop-entry";
import type { Copy } from "./history";
import { VARYING } from "./random";

/** Stores the models as Direct would, search words and all, but in a table of their own. */
export async function storeModels(models: Model[]): Promise<void> {
  await transaction(async (tx) => {
    await tx.$executeRaw`CREATE TEMPORARY TABLE log_entry (LIKE public.log_entry) ON COMMIT DROP`;
    for await (const batch of batches(models)) await insertEntries(tx, batch);
    await tx.$executeRawUnsafe(
      `CREATE UNLOGGED TABLE model AS SELECT *, search::text LIKE '%${VARYING}%' AS varies FROM pg_temp.log_entry`,
    );
    await tx.$executeRaw`ALTER TABLE model ADD PRIMARY KEY (id)`;
  }, 600_000);
}

const varied = (column: string, type: string): string =>
  `CASE WHEN varies THEN replace(${column}::text, '${VARYING}', variation)::${type} ELSE ${column} END`;

const CHANGED: Record<string, string> = {
  id: "new_id",
  timestamp: "new_time",
  recorded_at: "new_time",
  request_id: `replace(request_id, '${VARYING}', variation)`,
  parameters: varied("parameters", "jsonb"),
  details: varied("details", "jsonb"),
  patient_ciphertext: "ciphertext",
  patient_commitment: "commitment",
  search: varied("search", "tsvector"),
};

/** A copy's columns, as SQL. */
export async function copiedValues(): Promise<string> {
  const { fields } = await pool().query("SELECT * FROM log_entry LIMIT 0");
  return fields.map(({ name }) => CHANGED[name] ?? `"${name}"`).join();
}

/** Copying inside PostgreSQL is many times quicker than making each entry. */
export async function storeCopies(copies: Copy[], values: string): Promise<void> {
  await pool().query(
    `WITH copies AS NOT MATERIALIZED (
       SELECT * FROM json_to_recordset($1::json)
           AS given (model_id uuid, new_id uuid, new_time timestamptz, variation text,
             ciphertext bytea, commitment text, "mrnHash" uuid),
         LATERAL (SELECT * FROM model WHERE id = model_id LIMIT 1) model
     ), patients AS (
       INSERT INTO patient_index (mrn_hash, "timestamp", entry_id, import_id)
       SELECT "mrnHash", new_time, new_id, import_id FROM copies WHERE "mrnHash" IS NOT NULL
     )
     INSERT INTO log_entry SELECT ${values} FROM copies`,
    [
      JSON.stringify(
        copies.map(({ model, id, time, variation, patient }) => ({
          model_id: model.id,
          new_id: id,
          new_time: time,
          variation,
          ...patient,
        })),
      ),
    ],
  );
}
