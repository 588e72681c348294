import type pg from "pg";
import { pool } from "@/lib/platform/database";

// The ledgers move thousands of rows at a time, so they use the driver without Prisma in between.
// It reads a bigint as text; queries cast to float8, which is exact up to 2^53.

export type Connection = Pick<pg.ClientBase, "query">;

export async function rowsOf<Row extends pg.QueryResultRow>(
  connection: Connection,
  text: string,
  ...values: unknown[]
): Promise<Row[]> {
  return (await connection.query<Row>(text, values)).rows;
}

/** The columns of some rows, as arrays for `unnest`. */
export function columnsOf<Row>(rows: readonly Row[], ...names: (keyof Row)[]): unknown[][] {
  return names.map((name) => rows.map((row) => row[name]));
}

/** Runs the work in a transaction, as the only sealer of this database. Null if another is at work. */
export async function asOnlySealer<Result>(
  work: (connection: Connection) => Promise<Result>,
): Promise<Result | null> {
  const connection = await pool().connect();
  try {
    // The time-out frees the lock of a server that froze or lost its network.
    await connection.query(`
      BEGIN ISOLATION LEVEL READ COMMITTED;
      SET LOCAL idle_in_transaction_session_timeout = '30s'; SET LOCAL jit = off`);
    const lock = "SELECT WHERE pg_try_advisory_xact_lock(hashtextextended('sealer', 0))";
    const result = (await rowsOf(connection, lock)).length > 0 ? await work(connection) : null;
    await connection.query("COMMIT");
    connection.release();
    return result;
  } catch (error) {
    // Closing the connection rolls back.
    connection.release(true);
    throw error;
  }
}
