import { z } from "zod";
import { defineQuery } from "@/lib/action/operation";
import { describeFault, faultSchema } from "@/lib/ledger/fault";
import { readHead } from "@/lib/ledger/heads";
import { ALL_ENTRIES, type Ledger } from "@/lib/ledger/ledger";
import { fingerprintOf } from "@/lib/ledger/signed-note";
import { db } from "@/lib/platform/database";
import type { IntegrityCheck } from "@/lib/platform/generated/client";
import { publishedKeys } from "@/lib/platform/public-keys";
import { ledgerSite, readableLedger } from "../feed/readable-ledger";

const check = z.object({
  checkedAt: z.iso.datetime(),
  passed: z.boolean(),
  faults: z.array(z.string()).describe("The first faults that were found"),
});

const integrity = z.object({
  site: z.int().nullable().describe("Null for the ledger of all entries"),
  size: z.int().describe("The sequence number up to which the ledger is sealed"),
  signedAt: z.iso.datetime().nullable(),
  checkpoint: z.string().nullable().describe("Null until the first entry is sealed"),
  fingerprints: z.array(z.string()).describe("Of the public keys, the current one first"),
  lastCheck: check.nullable().describe("The latest check of the whole stored log"),
  refusal: check.nullable().describe("The sealer's latest refusal since that check"),
});
export type Integrity = z.infer<typeof integrity>;

/** A site learns only of the faults that touch its own log. */
function checkAsSeenFrom(ledger: Ledger, row: IntegrityCheck | null): Integrity["lastCheck"] {
  if (!row) return null;
  const site = ledger === ALL_ENTRIES ? undefined : ledger;
  const faults = z
    .array(faultSchema)
    .parse(row.faults)
    .filter(({ sites }) => !site || sites.includes(site));
  return {
    checkedAt: row.checkedAt.toISOString(),
    passed: site ? !row.siteIds.includes(site) : row.faultCount === 0,
    faults: faults.map((fault) => describeFault(fault, site)),
  };
}

export const readIntegrity = defineQuery({
  route: "GET /logs/integrity",
  summary: "See how far a ledger is sealed, and how its last check went",
  access: "signed-in",
  input: z.strictObject({ site: ledgerSite }),
  output: integrity,

  async run({ input, caller }) {
    const ledger = await readableLedger(caller, input.site);
    const { size, signedAt, checkpoint } = await readHead(ledger);
    const newest = { orderBy: { id: "desc" } } as const;
    const lastCheck = await db().integrityCheck.findFirst({ where: { entries: { not: null } }, ...newest });
    const touching = ledger === ALL_ENTRIES ? {} : { siteIds: { has: ledger } };
    const refusal = await db().integrityCheck.findFirst({
      where: { id: { gt: lastCheck?.id ?? 0 }, entries: null, ...touching },
      ...newest,
    });
    return {
      site: ledger === ALL_ENTRIES ? null : ledger,
      size,
      signedAt: signedAt?.toISOString() ?? null,
      checkpoint,
      fingerprints: (await publishedKeys()).map(fingerprintOf),
      lastCheck: checkAsSeenFrom(ledger, lastCheck),
      refusal: checkAsSeenFrom(ledger, refusal),
    };
  },
});
