import type { Checkpoint } from "../checkpoint";
import { describeLedger, ProofError } from "../ledger";
import { EMPTY_ROOT, GrowingTree } from "../merkle";
import { isConsistent } from "../proofs";
import { fromBase64, type Header } from "./format";

/** Follows a bundle's leaves, and at the end throws unless the ledger only grew from an older checkpoint. */
export interface GrowthCheck {
  see(leafHash: Buffer): void;
  conclude(): void;
}

/** The header's own claim about an older size is checked whether or not the reader has a checkpoint of it. */
export function checkClaimedGrowth({ since }: Header, checkpoint: Checkpoint): void {
  if (!since) return;
  if (
    isConsistent({ size: since.size, root: fromBase64(since.root) }, checkpoint, since.proof.map(fromBase64))
  )
    return;
  throw new ProofError(
    `The header's proof that the ledger grew from ${String(since.size)} entries does not hold.`,
  );
}

function rootAt(size: number, { since }: Header, checkpoint: Checkpoint): Buffer | undefined {
  if (size === 0) return EMPTY_ROOT;
  if (size === checkpoint.size) return checkpoint.root;
  return size === since?.size ? fromBase64(since.root) : undefined;
}

export function growthCheck(older: Checkpoint, header: Header, checkpoint: Checkpoint): GrowthCheck {
  const size = String(older.size);
  if (older.ledger !== checkpoint.ledger) {
    throw new ProofError(
      `The older checkpoint is of ${describeLedger(older.ledger)}, but the bundle is of ${describeLedger(checkpoint.ledger)}.`,
    );
  }
  if (older.size > checkpoint.size) {
    throw new ProofError(
      `The checkpoint has ${size} entries and the bundle's ledger only ${String(checkpoint.size)}. ` +
        "Unless the bundle is the older of the two, entries were removed from the log.",
    );
  }
  const known = rootAt(older.size, header, checkpoint);
  if (!known && (header.filtered || header.fromSequence > 1 || header.toSequence < older.size)) {
    throw new ProofError(
      `This bundle has no proof for a checkpoint of ${size} entries. Export it with since=${size}.`,
    );
  }
  // Failing a proof, the older root is computed from the entries themselves.
  const start = new GrowingTree();
  return {
    see(leafHash) {
      if (!known && start.size < older.size) start.append(leafHash);
    },
    conclude() {
      if ((known ?? start.root).equals(older.root)) return;
      throw new ProofError(
        `History was rewritten: the ledger's first ${size} entries are not those of the older checkpoint. ` +
          "Keep both files: each is signed, and together they are the evidence.",
      );
    },
  };
}
