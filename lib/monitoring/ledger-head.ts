import type { StoredHead } from "@/lib/ledger/heads";
import type { Ledger } from "@/lib/ledger/ledger";
import type { Tx } from "@/lib/platform/database";

/** A ledger's latest checkpoint, read without taking a second connection beside the transaction's. */
export async function headOf(tx: Tx, ledger: Ledger): Promise<StoredHead> {
  const head = await tx.ledgerHead.findUnique({ where: { ledger } });
  const size = Number(head?.size ?? 0);
  return { ledger, checkpoint: null, signedAt: null, ...head, size, lastSequence: size };
}
