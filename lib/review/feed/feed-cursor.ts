import { z } from "zod";
import { fieldProblem, Problem } from "@/lib/action/problem";
import { readHead } from "@/lib/ledger/heads";
import type { Ledger } from "@/lib/ledger/ledger";
import { entryIdAt } from "@/lib/ledger/read-ledger";

/** A place in a ledger. It names the entry too, since a restored ledger may have another there. */
interface Place {
  ledger: Ledger;
  sequence: number;
  id: string;
}

const START = "0";
const LATEST = "latest";

export function encodePlace({ ledger, sequence, id }: Place): string {
  return Buffer.from([ledger, sequence, id].join(" ")).toString("base64url");
}

export const feedCursor = z.string().transform((text, context): Place | typeof START | typeof LATEST => {
  if (text === START || text === LATEST) return text;
  const [, ledger, sequence, id] =
    /^(\d{1,10}) (\d{1,15}) ([\da-f-]{36})$/.exec(Buffer.from(text, "base64url").toString()) ?? [];
  if (id) return { ledger: Number(ledger), sequence: Number(sequence), id };
  context.addIssue("Use 0, latest, or the next of an earlier answer");
  return z.NEVER;
});

/** The sequence number that a cursor stands for, and the cursor to give back if nothing follows it. */
export async function locate(
  ledger: Ledger,
  cursor: z.output<typeof feedCursor>,
): Promise<{ sequence: number; next: string }> {
  if (cursor === START) return { sequence: 0, next: START };
  if (cursor === LATEST) {
    const { lastSequence: sequence } = await readHead(ledger);
    const id = await entryIdAt(ledger, sequence);
    return { sequence, next: id ? encodePlace({ ledger, sequence, id }) : START };
  }
  if (cursor.ledger !== ledger) throw fieldProblem("after", "This belongs to the feed of another ledger");
  if ((await entryIdAt(ledger, cursor.sequence)) !== cursor.id) {
    throw new Problem(
      409,
      "not_in_ledger",
      "The ledger no longer holds this place, as happens after a restore. Start again from 0, and skip the ids that you have.",
    );
  }
  return { sequence: cursor.sequence, next: encodePlace(cursor) };
}
