import { countOf } from "@/lib/platform/format";
import type { Checkpoint } from "../checkpoint";
import { describeLedger, ProofError } from "../ledger";
import { fingerprintOf } from "../signed-note";
import { BundleReader, type Proved } from "./bundle-reader";
import { eachLine, withoutMark } from "./lines";

/** Needs no database and no network. Throws a ProofError that names the first fault. */
export async function verifyBundle(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  keys: readonly Buffer[],
  older?: Checkpoint,
): Promise<Proved> {
  let reader: BundleReader | undefined;
  await eachLine(chunks, (line) => {
    if (reader) reader.read(line);
    else reader = new BundleReader(withoutMark(line, "The bundle"), keys, older);
  });
  if (!reader) throw new ProofError("The file is empty.");
  return reader.finish();
}

const entriesText = (count: number): string => countOf(count, "entry", "entries");

/** What a verified bundle proves and what it does not, for a reader who is no cryptographer. */
export function describeProved({ header, checkpoint, entries, older }: Proved): string {
  const { fromSequence, toSequence, filtered, exportedAt } = header;
  const range = `${String(fromSequence)} to ${String(toSequence)}`;
  const partial = fromSequence > 1 || toSequence < checkpoint.size;
  const proved = [
    `The file is exactly as Direct exported it, at ${exportedAt} by Direct's clock.`,
    entries > 0 && "Each entry is unchanged since it was sealed, and in its place in the ledger.",
    !filtered &&
      entries > 0 &&
      `None is missing from ${range}${partial ? "" : ", which is the whole ledger"}.`,
    older &&
      `The ledger only grew since your checkpoint of ${entriesText(older.size)}: none of those was changed or removed.`,
  ];
  const unproved = [
    filtered && "That no entry was left out. This bundle is filtered; only an unfiltered one proves that.",
    fromSequence > 1 && `Anything about the entries before ${String(fromSequence)}.`,
    toSequence < checkpoint.size && `Anything about the entries after ${String(toSequence)}.`,
    older
      ? "That entries sealed after your checkpoint were not rewritten by someone with both the database and the signing key."
      : "That history was not rewritten by someone with both the database and the signing key. Give --since a checkpoint that you kept.",
    "That an entry was true when it was sealed, or that everything that happened was logged.",
    "That the key is Direct's. Compare its fingerprint with one that you got another way.",
  ];
  const list = (items: (string | false | undefined)[]) =>
    items.flatMap((item) => (item ? [`  - ${item}`] : []));
  return [
    `Verified: ${entriesText(entries)} of ${describeLedger(checkpoint.ledger)}, which held ${entriesText(checkpoint.size)}.`,
    `Signed by the key with fingerprint ${fingerprintOf(checkpoint.key)}.`,
    ...["", "This proves:", ...list(proved)],
    ...["", "This does not prove:", ...list(unproved)],
  ].join("\n");
}
