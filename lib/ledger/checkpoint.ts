import type { Signer } from "@/lib/platform/signing";
import { type Ledger, ledgerAt, originOf, ProofError } from "./ledger";
import type { TreeHead } from "./proofs";
import { openNote, signNote } from "./signed-note";

/** What a ledger held at one moment: https://c2sp.org/tlog-checkpoint */
export interface Checkpoint extends TreeHead {
  ledger: Ledger;
}

export function signCheckpoint({ ledger, size, root }: Checkpoint, signer: Signer): string {
  return signNote(`${originOf(ledger)}\n${String(size)}\n${root.toString("base64")}\n`, signer);
}

/** Throws a ProofError unless one of the keys has signed it. */
export function openCheckpoint(
  note: string,
  keys: readonly Buffer[],
  what = "The checkpoint",
): Checkpoint & { key: Buffer } {
  const { text, key } = openNote(note, keys, what);
  const [, origin = "", size, root = ""] =
    /^(.+)\n(0|[1-9]\d{0,14})\n([A-Za-z0-9+/]{43}=)\n$/.exec(text) ?? [];
  const ledger = ledgerAt(origin);
  if (ledger === undefined) throw new ProofError(`${what} is signed, but is not a checkpoint.`);
  return { ledger, size: Number(size), root: Buffer.from(root, "base64"), key };
}
