import { pool } from "@/lib/platform/database";
import { MAX_SEALED } from "../data/generate";
import { report } from "../figures";
import { connectTo } from "../stand";
import type { Row } from "./row";

/** Of the largest data set in which every entry is sealed. */
export const bytes: Row = async ({ size, dataSets }) => {
  const entries = Math.min(size, MAX_SEALED);
  await connectTo(await dataSets.ofSize(entries));
  const { rows } = await pool().query<{ name: string; bytes: number }>(
    `SELECT * FROM (
       SELECT relname AS name, pg_table_size(oid)::float8 / $1 AS bytes FROM pg_class
       WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'i')
       UNION ALL SELECT 'the whole database', pg_database_size(current_database())::float8 / $1
     ) parts WHERE bytes >= 5 ORDER BY bytes DESC`,
    [entries],
  );
  for (const { name, bytes } of rows) report(`Stored for each entry: ${name}`, [bytes], " bytes");
};
