import { createHash } from "node:crypto";
import { pool } from "@/lib/platform/database";
import { checkpointOf, currentSigner, type StoredHead } from "../heads";
import { leafOf } from "../leaf";
import { consistencyPath } from "../proofs";
import type { SealedEntry } from "../read-ledger";
import { signNote } from "../signed-note";
import { loadSubtrees, subtreeRoots } from "../stored-tree";
import {
  closingText,
  formatClosingLine,
  formatEntryLine,
  formatHeader,
  type Header,
  toBase64,
} from "./format";
import { ProvenSubtrees } from "./proven-subtrees";

export interface BundlePlan extends Pick<Header, "fromSequence" | "toSequence" | "filtered"> {
  head: StoredHead;
  /** An older size of the ledger, or 0. */
  since: number;
}

async function growthSince({ head: { ledger, size }, since }: BundlePlan): Promise<Header["since"]> {
  if (since === 0) return null;
  const spans = [{ start: 0, end: since }, ...consistencyPath(since, size)];
  const [root = "", ...proof] = (await subtreeRoots(pool(), ledger, spans)).map(toBase64);
  return { size: since, root, proof };
}

/**
 * A bundle's text, a batch at a time, with no connection held in between. It says what the database says: where
 * that was changed, the bundle fails to verify at the changed entry.
 */
export async function* writeBundle(
  plan: BundlePlan,
  batches: AsyncIterable<SealedEntry[]>,
): AsyncGenerator<Buffer> {
  const { head, fromSequence, toSequence, filtered } = plan;
  const digest = createHash("sha256");
  function signedLines(lines: string[]): Buffer {
    const bytes = Buffer.from(lines.map((line) => `${line}\n`).join(""));
    digest.update(bytes);
    return bytes;
  }

  const [exportedAt, checkpoint, since] = [
    new Date().toISOString(),
    checkpointOf(head),
    await growthSince(plan),
  ];
  yield signedLines([formatHeader({ exportedAt, checkpoint, fromSequence, toSequence, filtered, since })]);

  const proven = new ProvenSubtrees(head.size, null);
  let lastSequence = 0;
  for await (const entries of batches) {
    const placed = entries.map((entry) => ({
      entry,
      path: proven.advance(entry.sequence - 1, () => null).path,
    }));
    const rootOf = await loadSubtrees(pool(), [
      { ledger: head.ledger, spans: placed.flatMap(({ path }) => path) },
    ]);
    yield signedLines(
      placed.map(({ entry, path }, index) =>
        formatEntryLine({
          sequence: entry.sequence,
          previous: entries[index - 1]?.sequence ?? lastSequence,
          proof: path.map((span) => rootOf(head.ledger, span)),
          leaf: leafOf(entry),
        }),
      ),
    );
    lastSequence = entries.at(-1)?.sequence ?? lastSequence;
  }

  const note = signNote(closingText({ lastSequence, digest: digest.digest() }), currentSigner());
  yield Buffer.from(`${formatClosingLine(note)}\n`);
}
