/** A site's id, or ALL_ENTRIES. */
export type Ledger = number;

export const ALL_ENTRIES: Ledger = 0;

/** The ledger's name in its checkpoints. */
export function originOf(ledger: Ledger): string {
  return ledger === ALL_ENTRIES ? "decimal-direct/all" : `decimal-direct/sites/${String(ledger)}`;
}

export function ledgerAt(origin: string): Ledger | undefined {
  const match = /^decimal-direct\/(?:all|sites\/([1-9]\d{0,9}))$/.exec(origin);
  return match ? Number(match[1] ?? ALL_ENTRIES) : undefined;
}

export function describeLedger(ledger: Ledger): string {
  return ledger === ALL_ENTRIES ? "the ledger of all entries" : `the ledger of site ${String(ledger)}`;
}

/** Something that should prove itself does not. The message says what, in plain words. */
export class ProofError extends Error {
  override name = "ProofError";
}
