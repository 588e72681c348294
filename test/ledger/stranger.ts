import assert from "node:assert/strict";
import { createHash, createPublicKey, verify } from "node:crypto";

// A second verifier, which follows docs/integrity.md and shares no code with the first. It pins the format.

const sha256 = (...parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();
const bytes = (text: string) => Buffer.from(text, "base64");

function linesOfNote(note: string, keyLine: string) {
  const [, id, key] = /^decimal-direct\+(\w{8})\+(.+)$/.exec(keyLine);
  assert.equal(sha256("decimal-direct\n", bytes(key)).toString("hex", 0, 4), id);
  const [, text, signature] = /^(.+\n)\n— decimal-direct (\S+)\n$/s.exec(note);
  assert.equal(bytes(signature).toString("hex", 0, 4), id);
  const jwk = { kty: "OKP", crv: "Ed25519", x: bytes(key).toString("base64url", 1) };
  assert.ok(
    verify(
      null,
      Buffer.from(text),
      createPublicKey({ key: jwk, format: "jwk" }),
      bytes(signature).subarray(4),
    ),
  );
  return text.split("\n");
}

/** Gives the sequence numbers of a sound bundle, and throws for any other. */
export function verifyAsStranger(bundle: string, keyLine: string) {
  const [first, ...lines] = bundle.trimEnd().split("\n");
  const { closing } = JSON.parse(lines.pop());
  const [, size, root] = linesOfNote(JSON.parse(first).checkpoint, keyLine);
  const proven = [{ start: 0, end: Number(size), root: bytes(root) }];

  const sequences = lines.map((line) => {
    const { sequence, proof } = JSON.parse(line);
    const index = sequence - 1;
    const leaf = line.slice(line.indexOf('"entry":') + '"entry":'.length, -1);
    function rootOf(start: number, end: number) {
      if (end - start === 1) return sha256("\0", leaf);
      const middle = start + 2 ** Math.ceil(Math.log2(end - start) - 1);
      const sibling = bytes(proof.pop());
      if (index >= middle) return sha256("\x01", sibling, rootOf(middle, end));
      proven.push({ start: middle, end, root: sibling });
      return sha256("\x01", rootOf(start, middle), sibling);
    }
    const smallest = proven.findLast(({ start, end }) => start <= index && index < end);
    assert.deepEqual([rootOf(smallest.start, smallest.end), proof], [smallest.root, []]);
    return sequence;
  });

  const digest = sha256([first, ...lines, ""].join("\n")).toString("base64");
  assert.deepEqual(linesOfNote(closing, keyLine), [
    "decimal-direct bundle v1",
    String(sequences.at(-1) ?? 0),
    digest,
    "",
  ]);
  return sequences;
}
