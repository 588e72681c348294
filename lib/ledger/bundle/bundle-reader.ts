import { createHash } from "node:crypto";
import { type Checkpoint, openCheckpoint } from "../checkpoint";
import { ProofError } from "../ledger";
import { EMPTY_ROOT, hashLeaf } from "../merkle";
import { climb } from "../proofs";
import { openNote } from "../signed-note";
import {
  type EntryLine,
  type Header,
  parseClosingLine,
  parseClosingText,
  parseEntryLine,
  parseHeader,
} from "./format";
import { checkClaimedGrowth, type GrowthCheck, growthCheck } from "./growth";
import { ProvenSubtrees } from "./proven-subtrees";
import { type Failure, Suspect } from "./suspect";

/** What a bundle proved. */
export interface Proved {
  header: Header;
  checkpoint: Checkpoint & { key: Buffer };
  entries: number;
  /** The checkpoint from which the ledger only grew. */
  older?: Checkpoint;
}

const LINE_FEED = Buffer.from("\n");

/** Checks a bundle line by line. It keeps O(log n) hashes, and throws a ProofError for the first fault. */
export class BundleReader {
  private readonly proved: Proved;
  private readonly proven: ProvenSubtrees<Buffer>;
  private readonly growth: GrowthCheck | undefined;
  private readonly digest = createHash("sha256");
  private lineNumber = 1;
  private last = 0;
  private closed = false;
  private suspect: Suspect | undefined;

  constructor(
    firstLine: Buffer,
    private readonly keys: readonly Buffer[],
    older?: Checkpoint,
  ) {
    const header = parseHeader(firstLine);
    if (!header)
      throw new ProofError(
        "Line 1 is not the header of a version 1 bundle: it was altered, or this is another kind of file.",
      );
    const checkpoint = openCheckpoint(header.checkpoint, keys, "The bundle's checkpoint");
    if (header.toSequence > checkpoint.size)
      throw new ProofError("The header was altered: its range goes beyond its checkpoint.");
    checkClaimedGrowth(header, checkpoint);
    this.proved = { header, checkpoint, entries: 0, older };
    this.proven = new ProvenSubtrees(checkpoint.size, checkpoint.root);
    this.growth = older && growthCheck(older, header, checkpoint);
    this.digest.update(firstLine).update(LINE_FEED);
  }

  read(bytes: Buffer): void {
    this.lineNumber++;
    const line = parseEntryLine(bytes);
    if (this.suspect) return line && this.suspect.seeLater(line);
    if (this.closed)
      throw new ProofError(`Line ${String(this.lineNumber)} was added after the closing line.`);
    if (!line && bytes.includes('"closing"') && !bytes.includes('"entry"')) return this.close(bytes);

    const failure = line ? this.accept(line) : {};
    if (failure)
      this.suspect = new Suspect({ lineNumber: this.lineNumber, line, after: this.last, ...failure });
    this.digest.update(bytes).update(LINE_FEED);
  }

  finish(): Proved {
    if (this.suspect) throw new ProofError(this.suspect.verdict());
    if (!this.closed) {
      const end = this.last === 0 ? "its header" : `entry ${String(this.last)}`;
      throw new ProofError(`The bundle is cut off after ${end}: its closing line is missing.`);
    }
    this.growth?.conclude();
    return this.proved;
  }

  /** The sequence number that must come next; in a filtered bundle, the least that may. */
  private get expected(): number {
    return Math.max(this.last + 1, this.proved.header.fromSequence);
  }

  private accept({ sequence, previous, proof, leaf }: EntryLine): Pick<Failure, "absent"> | null {
    const { filtered, toSequence } = this.proved.header;
    if (sequence < this.expected || sequence > toSequence) return {};
    const gap = !filtered && sequence > this.expected;
    if (previous !== this.last) {
      if (gap) return { absent: this.expected };
      return filtered && previous > this.last ? { absent: previous } : {};
    }

    const [index, leafHash] = [sequence - 1, hashLeaf(leaf)];
    const { path, root } = this.proven.advance(index, (step) => proof[step] ?? EMPTY_ROOT);
    if (!climb(index, leafHash, path, proof)?.equals(root)) return {};
    if (gap) return { absent: this.expected };

    this.growth?.see(leafHash);
    this.last = sequence;
    this.proved.entries++;
    return null;
  }

  private close(bytes: Buffer): void {
    const note = parseClosingLine(bytes);
    const closing = note && parseClosingText(openNote(note, this.keys, "The closing line").text);
    if (!closing)
      throw new ProofError(`The closing line (line ${String(this.lineNumber)}) was altered or cut off.`);

    const { filtered, toSequence } = this.proved.header;
    if (filtered ? closing.lastSequence > this.last : toSequence >= this.expected) {
      const absent = filtered ? closing.lastSequence : this.expected;
      throw new ProofError(`Entry ${String(absent)} is missing: it must come before the closing line.`);
    }
    if (closing.lastSequence !== this.last || !closing.digest.equals(this.digest.digest())) {
      throw new ProofError(
        "The entries are genuine, but this is not the file that Direct signed: its header or its choice of entries was altered.",
      );
    }
    this.closed = true;
  }
}
