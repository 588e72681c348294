import type { Tx } from "@/lib/platform/database";

/** Starts counting the repeats within a file. The count is kept in the database, so memory does not grow. */
export async function startCountingRepeats(tx: Tx): Promise<void> {
  await tx.$executeRaw`CREATE TEMPORARY TABLE seen_row (fingerprint uuid PRIMARY KEY, total int NOT NULL) ON COMMIT DROP`;
}

/** For each fingerprint, which time this is that the file has it, from 1. */
export async function countRepeats(tx: Tx, fingerprints: string[]): Promise<number[]> {
  const rows = await tx.$queryRaw<{ occurrence: number }[]>`
    WITH batch AS (
      SELECT fingerprint, place, count(*) OVER (PARTITION BY fingerprint ORDER BY place DESC) - 1 AS later
      FROM unnest(${fingerprints}::uuid[]) WITH ORDINALITY AS given (fingerprint, place)
    ), seen AS (
      INSERT INTO seen_row SELECT fingerprint, count(*) FROM batch GROUP BY fingerprint
      ON CONFLICT (fingerprint) DO UPDATE SET total = seen_row.total + excluded.total
      RETURNING fingerprint, total
    )
    SELECT (total - later)::int AS occurrence FROM batch JOIN seen USING (fingerprint) ORDER BY place`;
  return rows.map(({ occurrence }) => occurrence);
}

/** Claims rows for an import. Says for each whether it is new. Without `occurrences`, a repeat is not. */
export async function claimRows(
  tx: Tx,
  importId: number,
  fingerprints: string[],
  occurrences = fingerprints.map(() => 1),
): Promise<boolean[]> {
  // In one order, so that overlapping posts cannot deadlock.
  const claimed = await tx.$queryRaw<{ key: string }[]>`
    INSERT INTO imported_row (fingerprint, occurrence, import_id)
    SELECT *, ${importId} FROM unnest(${fingerprints}::uuid[], ${occurrences}::int[]) ORDER BY 1, 2
    ON CONFLICT DO NOTHING RETURNING replace(fingerprint::text, '-', '') || ' ' || occurrence AS key`;
  const unused = new Set(claimed.map(({ key }) => key));
  return fingerprints.map((fingerprint, at) => unused.delete(`${fingerprint} ${String(occurrences[at])}`));
}
