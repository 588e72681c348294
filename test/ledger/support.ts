import { onTestFinished } from "vitest";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { db } from "@/lib/platform/database";
import { sql } from "../support";

/** Writes entries to a site's log in one statement, and gives their ids. */
export function writeEntries(site: { id: number; name: string }, count: number, fields = {}, tx = db()) {
  const drafts = Array.from({ length: count }, (_, index) => ({
    ...{ event: "site.info_updated", outcome: "success", actor: null, scope: { site }, route: null },
    parameters: { name: `Name ${index + 1}` },
    ...fields,
  }));
  return append(tx, localContext(), ...drafts);
}

/** Runs statements as a superuser can, with every trigger off. */
export const asSuperuser = (statements: string) =>
  sql(`SET LOCAL session_replication_role = replica; ${statements}`);

const TABLES = ["log_entry", "site_log_entry", "ledger_leaf", "ledger_node", "ledger_head", "ledger_queue"];

/** Copies the log and its ledgers, and gives the function that puts them back. */
export async function snapshot() {
  const each = (statement: (table: string) => string) => asSuperuser(TABLES.map(statement).join(";"));
  await each((table) => `CREATE TABLE copy_${table} AS TABLE ${table}`);
  onTestFinished(async () => void (await each((table) => `DROP TABLE copy_${table}`)));
  return () => each((table) => `DELETE FROM ${table}; INSERT INTO ${table} TABLE copy_${table}`);
}
