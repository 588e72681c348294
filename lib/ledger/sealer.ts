import { setTimeout as sleep } from "node:timers/promises";
import { pool } from "@/lib/platform/database";
import { HOUR_MS } from "@/lib/platform/time";
import { type Checkpoint, signCheckpoint } from "./checkpoint";
import { Findings } from "./fault";
import { currentSigner, listLedgers, readHeads, signHeads } from "./heads";
import { ALL_ENTRIES, type Ledger } from "./ledger";
import { openTrees, rememberSigned } from "./open-trees";
import { newestQueued } from "./queue";
import { recordCheck } from "./record-check";
import { sealBatch } from "./seal-batch";
import { asOnlySealer, type Connection } from "./sql";

const BUSY_WAIT_MS = 20;

/** When each fault was last told. The alarm is an entry too, and must not set off the next. */
const toldAt = new Map<string, number>();

async function raiseAlarm(findings: Findings): Promise<void> {
  const now = Date.now();
  for (const [fault, time] of toldAt) if (now - time > HOUR_MS) toldAt.delete(fault);
  const faults = findings.faults.map((fault) => JSON.stringify(fault));
  if (faults.every((fault) => toldAt.has(fault))) return;
  await recordCheck(findings, null);
  for (const fault of faults) toldAt.set(fault, now);
}

type Signing = (connection: Connection, findings: Findings) => Promise<Checkpoint[] | null>;

/** Leaves, nodes and checkpoints commit together or not at all, so a sealer may be killed at any moment. */
async function sign(work: Signing): Promise<boolean> {
  const findings = new Findings();
  const signed = await asOnlySealer((connection) => work(connection, findings));
  rememberSigned(signed ?? []);
  await raiseAlarm(findings);
  return signed !== null;
}

/** Seals one batch. False if there was nothing to seal, or another sealer is at work. */
export function sealNext(): Promise<boolean> {
  return sign(sealBatch);
}

/** Returns once every entry of a ledger that committed before the call is sealed, or was refused. */
export async function sealPending(ledger: Ledger = ALL_ENTRIES): Promise<void> {
  let newest = await newestQueued(pool(), ledger);
  while (newest !== null) {
    if (!(await sealNext())) await sleep(BUSY_WAIT_MS);
    newest = await newestQueued(pool(), ledger, newest);
  }
}

/** After a rotation, signs each ledger's checkpoint again with the new key, so that the old one can go. */
export async function signWithCurrentKey(): Promise<void> {
  const resign: Signing = async (connection, findings) => {
    const heads = await readHeads(connection, await listLedgers(connection));
    const trees = await openTrees(
      connection,
      heads.map(({ ledger }) => ledger),
      findings,
    );
    const stale = heads.flatMap(({ ledger, size, checkpoint: note }) => {
      const root = trees.get(ledger)?.root;
      return root && signCheckpoint({ ledger, size, root }, currentSigner()) !== note
        ? [{ ledger, size, root }]
        : [];
    });
    await signHeads(connection, stale);
    return stale;
  };
  while (!(await sign(resign))) await sleep(BUSY_WAIT_MS);
}
