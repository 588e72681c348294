import { ProofError } from "../ledger";

const [LF, CR] = [0x0a, 0x0d];
const UTF8_MARK = Buffer.from("\uFEFF");
const MAX_LINE_BYTES = 64 * 1024 ** 2;

/** A file's first bytes, less the byte-order mark that a Windows program may have added. */
export function withoutMark(start: Buffer, what: string): Buffer {
  if (["fffe", "feff"].includes(start.toString("hex", 0, 2))) {
    throw new ProofError(
      `${what} was saved as UTF-16, as PowerShell's > does. Use the file as it was downloaded.`,
    );
  }
  return start.subarray(0, UTF8_MARK.length).equals(UTF8_MARK) ? start.subarray(UTF8_MARK.length) : start;
}

/** Calls `take` with each line's bytes, without its LF or CRLF. */
export async function eachLine(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  take: (line: Buffer) => void,
): Promise<void> {
  let begun: Buffer[] = [];
  let begunBytes = 0;
  function finish(end: Buffer): void {
    const line = begun.length === 0 ? end : Buffer.concat([...begun, end]);
    [begun, begunBytes] = [[], 0];
    take(line.at(-1) === CR ? line.subarray(0, -1) : line);
  }

  for await (const chunk of chunks) {
    let start = 0;
    for (let end; (end = chunk.indexOf(LF, start)) >= 0; start = end + 1) finish(chunk.subarray(start, end));
    if (start < chunk.length) begun.push(chunk.subarray(start));
    begunBytes += chunk.length - start;
    if (begunBytes > MAX_LINE_BYTES)
      throw new ProofError("This is not a bundle: it has a line of over 64 MB.");
  }
  if (begunBytes > 0) finish(Buffer.alloc(0));
}
