import { forbidden } from "@/lib/action/authorise";
import { queryNumber } from "@/lib/action/fields";
import { fieldProblem } from "@/lib/action/problem";
import type { Caller } from "@/lib/auth/caller";
import { ALL_ENTRIES, type Ledger } from "@/lib/ledger/ledger";
import type { Tx } from "@/lib/platform/database";
import { readableParts } from "../reader-scope";

export const ledgerSite = queryNumber()
  .optional()
  .describe(
    "The site whose ledger to read. Without it: all entries for staff, else the one site that you audit",
  );

/** The ledger that a request means. Throws a Problem unless the caller may read all of it. */
export async function readableLedger(caller: Caller, site: number | undefined, tx?: Tx): Promise<Ledger> {
  const [ledger, another] = (await readableParts(caller, { site }, tx)).flatMap((part) => {
    if (part.kind === "all") return [ALL_ENTRIES];
    return part.kind === "site" ? [part.siteId] : [];
  });
  if (ledger === undefined) throw forbidden("audit");
  if (another !== undefined) throw fieldProblem("site", "Each site has its own ledger, so name one");
  return ledger;
}
