import { hash } from "node:crypto";
import { isSignedBy, type Signer } from "@/lib/platform/signing";
import { ProofError } from "./ledger";

// The C2SP signed-note format, with Ed25519: https://c2sp.org/signed-note

const KEY_NAME = "decimal-direct";
const ED25519 = Buffer.of(1);
const KEY_ID_BYTES = 4;

const KEY_LINE = new RegExp(`^${KEY_NAME}\\+[0-9a-f]{8}\\+([A-Za-z0-9+/]{44})$`);
const SIGNATURE_LINE = /^— (\S+) ([A-Za-z0-9+/]+={0,2})$/;

function keyIdOf(publicKey: Buffer): Buffer {
  const named = Buffer.concat([Buffer.from(`${KEY_NAME}\n`), ED25519, publicKey]);
  return hash("sha256", named, "buffer").subarray(0, KEY_ID_BYTES);
}

/** Short enough to read out over the telephone, and long enough that nobody can make a second key with it. */
export function fingerprintOf(publicKey: Buffer): string {
  return hash("sha256", publicKey, "hex")
    .slice(0, 32)
    .replace(/(.{4})\B/g, "$1 ");
}

export function formatKey(publicKey: Buffer): string {
  return [
    KEY_NAME,
    keyIdOf(publicKey).toString("hex"),
    Buffer.concat([ED25519, publicKey]).toString("base64"),
  ].join("+");
}

/** Reads a key file: one key on each line. */
export function parseKeys(text: string): Buffer[] {
  return text
    .trim()
    .split(/\s+/)
    .map((line) => {
      const publicKey = Buffer.from(KEY_LINE.exec(line)?.[1] ?? "", "base64").subarray(ED25519.length);
      if (publicKey.length === 32 && formatKey(publicKey) === line) return publicKey;
      throw new ProofError(
        `The key file must hold Direct's public keys, each a line that starts "${KEY_NAME}+".`,
      );
    });
}

function signatureLine(publicKey: Buffer, signature: Buffer): string {
  return `— ${KEY_NAME} ${Buffer.concat([keyIdOf(publicKey), signature]).toString("base64")}`;
}

/** `text` ends with a line feed. */
export function signNote(text: string, signer: Signer): string {
  return `${text}\n${signatureLine(signer.publicKey, signer.sign(text))}\n`;
}

/** The text of a note that one of the keys has signed, and that key. `what` names the note in errors. */
export function openNote(note: string, keys: readonly Buffer[], what: string): { text: string; key: Buffer } {
  const split = note.lastIndexOf("\n\n");
  const text = note.slice(0, split + 1);
  const lines = note.slice(split + 2, -1).split("\n");
  if (split < 0 || !note.endsWith("\n") || !lines.every((line) => SIGNATURE_LINE.test(line))) {
    throw new ProofError(`${what} is not a signed note.`);
  }
  // Others, such as witnesses, may have added their signatures.
  const signatures = lines.map((line) => Buffer.from(SIGNATURE_LINE.exec(line)?.[2] ?? "", "base64"));
  for (const [index, bytes] of signatures.entries()) {
    const key = keys.find((known) => keyIdOf(known).equals(bytes.subarray(0, KEY_ID_BYTES)));
    if (!key) continue;
    const signature = bytes.subarray(KEY_ID_BYTES);
    if (signatureLine(key, signature) === lines[index] && isSignedBy(key, text, signature))
      return { text, key };
    throw new ProofError(`${what} was altered: its signature does not match.`);
  }
  const keyId = signatures[0]?.toString("hex", 0, KEY_ID_BYTES) ?? "";
  throw new ProofError(`${what} is signed by key ${keyId}, which is not among the trusted keys.`);
}
