import { setTimeout as sleep } from "node:timers/promises";
import { Problem } from "@/lib/action/problem";
import type { Tx } from "@/lib/platform/database";

const PAUSE_MS = 200;
const MAX_PAUSES = 100;

/** Files are imported one at a time for each owner. Waiting holds a connection, so it is not done for long. */
export async function takeImportTurn(tx: Tx, owner: string): Promise<void> {
  for (let pauses = 0; pauses < MAX_PAUSES; pauses++) {
    const [{ taken }] = await tx.$queryRaw<[{ taken: boolean }]>`
      SELECT pg_try_advisory_xact_lock(hashtextextended(${`imports of ${owner}`}, 0)) AS taken`;
    if (taken) return;
    await sleep(PAUSE_MS);
  }
  throw new Problem(
    409,
    "import_running",
    "Another import is still running. Send this file again when it has ended.",
  );
}
