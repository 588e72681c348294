import { claimedId, type EntryLine } from "./format";

/** What is known when a line first fails. */
export interface Failure {
  lineNumber: number;
  /** Undefined where the line has not even the form of an entry. */
  line: EntryLine | undefined;
  /** The sequence number of the last good line. */
  after: number;
  /** The entry that should have come before this line, where one is known to be absent. */
  absent?: number;
}

/** The first line that fails. Whether it was altered, added or moved shows only in the lines that follow. */
export class Suspect {
  private rightfulLineFollows = false;
  private sameEntryFollows = false;
  private absentEntryFollows = false;

  constructor(private readonly failure: Failure) {}

  seeLater({ sequence, previous }: EntryLine): void {
    const { line, after, absent } = this.failure;
    this.rightfulLineFollows ||= previous === after;
    this.sameEntryFollows ||= sequence === line?.sequence;
    this.absentEntryFollows ||= sequence === absent;
  }

  verdict(): string {
    const { lineNumber, line, after, absent } = this.failure;
    const where = `line ${String(lineNumber)}`;
    const added = `Line ${String(lineNumber)} was added: it is not an entry of the ledger in that place.`;
    if (!line) {
      if (this.rightfulLineFollows) return added;
      return `${after === 0 ? "The first entry" : `The entry after entry ${String(after)}`} (${where}) was altered or cut off.`;
    }
    const entry = `Entry ${String(line.sequence)} (${[claimedId(line), where].filter(Boolean).join(", ")})`;
    if (line.sequence <= after || this.sameEntryFollows)
      return `${entry} was added: it does not belong in that place.`;
    if (absent !== undefined) {
      return this.absentEntryFollows
        ? `${entry} is out of order: entry ${String(absent)} must come before it.`
        : `Entry ${String(absent)} is missing: it must come before ${where}.`;
    }
    if (this.rightfulLineFollows) return `${entry} was added: the ledger does not hold it.`;
    return `${entry} was altered: it and its proof do not lead to the signed checkpoint.`;
  }
}
