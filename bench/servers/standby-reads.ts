import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { asProgram } from "../client";
import { managerOf } from "../data/cast";
import { until } from "../programs";
import { ask, type Postgres } from "./postgres-pair";
import type { Pair } from "./shared-state";

const READS = ["/api/v1/logs?site=1", "/api/v1/logs/summary?site=1", "/api/v1/logs/export?site=1"];

/** Only a read of the log commits a transaction on the standby. */
export async function standbyServesReads(url: string, standby: Postgres): Promise<void> {
  const manager = await asProgram(url, managerOf(1));
  for (const path of READS) {
    const since = await ask(standby, "SELECT now()::text");
    const committed = "SELECT count(*) > 0 FROM pg_stat_activity WHERE query = 'COMMIT' AND query_start > $1";
    await until(`${path} is read on the standby`, async () => {
      await manager.text(path);
      return (await ask(standby, committed, since)) === true;
    });
  }
}

export async function changeIsSeenAtOnce([one, other]: Pair): Promise<void> {
  const [writer, reader] = [await asProgram(one, managerOf(1)), await asProgram(other, managerOf(1))];
  for (const path of ["/api/v1/logs?site=1", "/api/v1/logs/export?site=1"]) {
    const city = randomBytes(8).toString("hex");
    await writer.expect("PATCH", "/api/v1/sites/1", { address: { city } });
    assert.ok((await reader.text(path)).includes(city), `${path} lacks the change`);
  }
}
