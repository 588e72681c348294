import { z } from "zod";

// The three kinds of line in a bundle. docs/integrity.md describes them for other verifiers.

const hash = z.base64().length(44);
const count = z.int().min(0);

const headerSchema = z.strictObject({
  bundle: z.literal("decimal-direct"),
  v: z.literal(1),
  exportedAt: z.iso.datetime(),
  checkpoint: z.string(),
  fromSequence: z.int().min(1),
  toSequence: count,
  /** Which filter is left unsaid: its text may name a patient. */
  filtered: z.boolean(),
  since: z.strictObject({ size: z.int().min(1), root: hash, proof: z.array(hash) }).nullable(),
});
export type Header = z.infer<typeof headerSchema>;

function parseJson<Schema extends z.ZodType>(schema: Schema, line: Buffer): z.output<Schema> | undefined {
  try {
    return schema.parse(JSON.parse(line.toString()));
  } catch {
    return undefined;
  }
}

export const toBase64 = (bytes: Buffer): string => bytes.toString("base64");
export const fromBase64 = (text: string): Buffer => Buffer.from(text, "base64");

export function formatHeader(header: Omit<Header, "bundle" | "v">): string {
  return JSON.stringify({ bundle: "decimal-direct", v: 1, ...header });
}

export function parseHeader(line: Buffer): Header | undefined {
  return parseJson(headerSchema, line);
}

export interface EntryLine<Leaf = Buffer> {
  sequence: number;
  /** The sequence number on the line before; 0 on the first. */
  previous: number;
  proof: Buffer[];
  leaf: Leaf;
}

export function formatEntryLine({ sequence, previous, proof, leaf }: EntryLine<string>): string {
  const start = JSON.stringify({ sequence, previous, proof: proof.map(toBase64) }).slice(0, -1);
  return `${start},"entry":${leaf}}`;
}

const ENTRY_KEY = Buffer.from(',"entry":');
const LINE_START =
  /^\{"sequence":([1-9]\d{0,14}),"previous":(0|[1-9]\d{0,14}),"proof":\[((?:"[A-Za-z0-9+/]{43}=",?){0,64})\]$/;

/** The leaf is taken as the bytes that it is, never parsed, so what is hashed is exactly what is shown. */
export function parseEntryLine(line: Buffer): EntryLine | undefined {
  const split = line.indexOf(ENTRY_KEY);
  const match = split > 0 && line.at(-1) === 0x7d && LINE_START.exec(line.toString("latin1", 0, split));
  if (!match) return undefined;
  return {
    sequence: Number(match[1]),
    previous: Number(match[2]),
    proof: match[3] ? match[3].split(",").map((quoted) => fromBase64(quoted.slice(1, -1))) : [],
    leaf: line.subarray(split + ENTRY_KEY.length, -1),
  };
}

/** The id that an entry line claims, for a message about it. */
export function claimedId({ leaf }: EntryLine): string | undefined {
  return parseJson(z.object({ id: z.guid() }), leaf)?.id;
}

export interface Closing {
  lastSequence: number;
  /** SHA-256 of all lines before the closing one, each with its line feed. */
  digest: Buffer;
}

export function closingText({ lastSequence, digest }: Closing): string {
  return `decimal-direct bundle v1\n${String(lastSequence)}\n${toBase64(digest)}\n`;
}

export function parseClosingText(text: string): Closing | undefined {
  const [, last, digest] = /^decimal-direct bundle v1\n(\d+)\n(\S+)\n$/.exec(text) ?? [];
  return digest ? { lastSequence: Number(last), digest: fromBase64(digest) } : undefined;
}

export function formatClosingLine(note: string): string {
  return JSON.stringify({ closing: note });
}

/** The signed note in a closing line. Nothing signs this line, so it must hold that and not a byte more. */
export function parseClosingLine(line: Buffer): string | undefined {
  const note = parseJson(z.object({ closing: z.string().regex(/^(.+\n){3}\n.+\n$/) }), line)?.closing;
  return note !== undefined && line.equals(Buffer.from(formatClosingLine(note))) ? note : undefined;
}
