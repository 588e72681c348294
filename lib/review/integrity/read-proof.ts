import { z } from "zod";
import { defineQuery } from "@/lib/action/operation";
import { notFound } from "@/lib/action/problem";
import { toBase64 } from "@/lib/ledger/bundle/format";
import { readHead } from "@/lib/ledger/heads";
import { leafHashOf, leafOf } from "@/lib/ledger/leaf";
import { ALL_ENTRIES, type Ledger } from "@/lib/ledger/ledger";
import { trustedCheckpoint } from "@/lib/ledger/open-trees";
import { inclusionPath, isIncluded } from "@/lib/ledger/proofs";
import { rowsOf } from "@/lib/ledger/sql";
import { subtreeRoots } from "@/lib/ledger/stored-tree";
import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { pool } from "@/lib/platform/database";
import { ledgerSite } from "../feed/readable-ledger";
import { logFollowUp } from "../log-read";
import { type LogPart, readableParts } from "../reader-scope";

const proof = z.object({
  site: z.int().nullable().describe("Whose ledger; null for that of all entries"),
  sequence: z.int(),
  size: z.int(),
  leaf: z.string().describe("The exact text that was hashed"),
  path: z.array(z.string()).describe("The RFC 6962 inclusion proof, in base64"),
  checkpoint: z.string(),
});

const seal = z.object({
  state: z
    .enum(["sealed", "waiting", "broken"])
    .describe("`sealed`: the stored entry leads to a signed checkpoint"),
  proof: proof.nullable().describe("Null unless you may read a whole ledger that holds the entry"),
});
export type Seal = z.infer<typeof seal>;

interface Row extends StoredEntry {
  audience: number[];
  /** Its sequence number, by ledger. */
  places: Record<Ledger, number> | null;
}

/** The ledger through which a reader sees the entry; null where it is only their own activity. */
function ledgerFor(parts: LogPart[], entry: Row): Ledger | null {
  if (parts.some(({ kind }) => kind === "all")) return ALL_ENTRIES;
  for (const part of parts)
    if (part.kind === "site" && entry.audience.includes(part.siteId)) return part.siteId;
  const own = parts.some(
    (part) => part.kind === "own" && part.userId === entry.userId && entry.source === "direct",
  );
  if (own) return null;
  throw notFound("entry");
}

const route = "GET /logs/proof";

export const readProof = defineQuery({
  route,
  summary: "Check one entry against its ledger, and get its proof",
  access: "signed-in",
  input: z.strictObject({
    entry: z.guid("Use an entry's id").describe("The entry's id"),
    site: ledgerSite.describe("The site whose ledger to use. Without it, any that you may read"),
  }),
  output: seal,

  async run({ input, caller, context }): Promise<Seal> {
    const parts = await readableParts(caller, { site: input.site });
    const [entry] = await rowsOf<Row>(
      pool(),
      `SELECT ${STORED_ENTRY_COLUMNS}, e.audience,
         (SELECT json_object_agg(ledger, sequence) FROM ledger_leaf WHERE entry_id = e.id) AS places
       FROM log_entry e WHERE e.id = $1`,
      input.entry,
    );
    if (!entry) throw notFound("entry");
    const readable = ledgerFor(parts, entry);
    const ledger = readable ?? ALL_ENTRIES;
    const sequence = entry.places?.[ledger];
    if (sequence === undefined) return { state: "waiting", proof: null };

    const head = await readHead(ledger);
    const [checkpoint, leafHash] = [trustedCheckpoint(head), leafHashOf(entry)];
    const path = await subtreeRoots(
      pool(),
      ledger,
      inclusionPath(sequence - 1, { start: 0, end: head.size }),
    );
    if (
      !head.checkpoint ||
      !checkpoint ||
      !leafHash ||
      !isIncluded(sequence - 1, leafHash, path, checkpoint)
    ) {
      return { state: "broken", proof: null };
    }
    // A place among all entries would tell how busy the other sites are.
    if (readable === null) return { state: "sealed", proof: null };
    await logFollowUp(caller, context, route, ledger === ALL_ENTRIES ? undefined : ledger);
    const place = { site: ledger === ALL_ENTRIES ? null : ledger, sequence, size: head.size };
    return {
      state: "sealed",
      proof: { ...place, leaf: leafOf(entry), path: path.map(toBase64), checkpoint: head.checkpoint },
    };
  },
});
