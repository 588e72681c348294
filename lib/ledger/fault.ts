import { z } from "zod";
import { ALL_ENTRIES, describeLedger } from "./ledger";

/** Each completes "Entry …". */
const ENTRY_FAULTS = {
  altered: "was altered after it was sealed",
  deleted: "was deleted",
  inserted: "is in no ledger: it was inserted behind Direct's back, or its seal was removed",
  moved: "is not in the place where it was sealed, or its stored hash was changed",
  unlisted: "was removed from the ledger",
  audience: "is shown to other sites than those it was sealed for",
  listing: "is missing from a site's list of entries, or listed there wrongly",
  patient: "has patient fields that no longer decrypt to what was sealed",
} as const;

/** Each completes "The ledger …". */
const LEDGER_FAULTS = {
  checkpoint: "has no checkpoint that this server's keys have signed",
  contradicted: "contradicts its last signed checkpoint",
  shrunk: "has gone back to an older state than this server signed",
  node: "has a stored tree node that is wrong or missing, so some proofs will fail",
} as const;

const PHRASES = { ...ENTRY_FAULTS, ...LEDGER_FAULTS };

/** A way in which the stored log differs from what was sealed. */
export const faultSchema = z.object({
  kind: z.enum(Object.keys(PHRASES) as (keyof typeof PHRASES)[]),
  ledger: z.int(),
  sequence: z.int().optional(),
  entryId: z.string().optional(),
  /** The sites whose logs it touches. */
  sites: z.array(z.int()),
});
export type Fault = z.infer<typeof faultSchema>;

export function ledgerFault(
  kind: Fault["kind"],
  ledger: number,
  place: Pick<Fault, "sequence" | "entryId"> = {},
): Fault {
  return { kind, ledger, ...place, sites: ledger === ALL_ENTRIES ? [] : [ledger] };
}

/** For a site's reader, give their site: they are not told an entry's place in other ledgers. */
export function describeFault({ kind, ledger, sequence, entryId }: Fault, site?: number): string {
  if (kind in LEDGER_FAULTS) return `${describeLedger(ledger).replace("the", "The")} ${PHRASES[kind]}.`;
  const placed = sequence !== undefined && (site === undefined || site === ledger);
  const place = placed ? `number ${String(sequence)} in ${describeLedger(ledger)}` : undefined;
  const name = entryId && place ? `${entryId} (${place})` : (entryId ?? place);
  return `${name ? `Entry ${name}` : "An entry"} ${PHRASES[kind]}.`;
}

const MAX_LISTED = 100;

/** Counts every fault and keeps the first, so that a wrecked log cannot exhaust the memory of its check. */
export class Findings {
  readonly faults: Fault[] = [];
  readonly sites = new Set<number>();
  count = 0;

  add(fault: Fault): void {
    this.count++;
    for (const site of fault.sites) this.sites.add(site);
    if (this.faults.length < MAX_LISTED) this.faults.push(fault);
  }

  include(other: Findings): void {
    for (const fault of other.faults) this.add(fault);
    for (const site of other.sites) this.sites.add(site);
    this.count += other.count - other.faults.length;
  }
}
