// Stores each posted array with one multi-row jsonb INSERT. Usage: --port N
import { createServer, type IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";
import { pool } from "@/lib/platform/database";

await pool().query("CREATE TABLE bare_record (id bigserial PRIMARY KEY, record jsonb NOT NULL)");

async function store(request: IncomingMessage): Promise<void> {
  const records = (await json(request)) as object[];
  const rows = records.map((_, index) => `($${index + 1})`);
  await pool().query(`INSERT INTO bare_record (record) VALUES ${rows.join()}`, records);
}

createServer((request, response) => {
  store(request).then(
    () => response.end("{}"),
    () => response.writeHead(400).end(),
  );
}).listen(Number(process.argv.at(-1)), "127.0.0.1");
