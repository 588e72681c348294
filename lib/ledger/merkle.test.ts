import { createHash, randomBytes } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { signerOf } from "@/lib/platform/signing";
import { ProvenSubtrees } from "./bundle/proven-subtrees";
import { openCheckpoint, signCheckpoint } from "./checkpoint";
import { leafOf } from "./leaf";
import { ProofError } from "./ledger";
import { GrowingTree, hashLeaf } from "./merkle";
import { climb, consistencyPath, inclusionPath, isConsistent, isIncluded } from "./proofs";
import { formatKey, parseKeys } from "./signed-note";

const SEEDED = { seed: 6962, numRuns: 150 };

const leaves = Array.from({ length: 300 }, (_, index) => hashLeaf(Buffer.from(`leaf ${index}`)));

/** RFC 6962's definition, word for word. */
function rootOf({ start, end }) {
  if (end - start === 1) return leaves[start];
  const middle = start + 2 ** Math.ceil(Math.log2(end - start) - 1);
  const [left, right] = [rootOf({ start, end: middle }), rootOf({ start: middle, end })];
  return createHash("sha256").update(Buffer.of(1)).update(left).update(right).digest();
}
const treeOf = (size: number) => ({ size, root: rootOf({ start: 0, end: size }) });

const sizes = fc.integer({ min: 1, max: leaves.length });
const placeInTree = sizes.chain((size) => fc.tuple(fc.constant(size), fc.nat(size - 1)));

const spoilt = (proof: Buffer[]) => [
  [...proof, leaves[0]],
  ...proof.map((_, step) => proof.toSpliced(step, 1)),
  ...proof.map((hash, step) => proof.with(step, hashLeaf(hash))),
];

test("a growing tree has the defined root at every size", () => {
  const tree = new GrowingTree();
  for (const leaf of leaves) {
    tree.append(leaf, (level, index, root) => {
      expect(root).toEqual(rootOf({ start: index * 2 ** level, end: (index + 1) * 2 ** level }));
    });
    expect(tree.root).toEqual(treeOf(tree.size).root);
  }
});

test("an inclusion proof holds for its own leaf and place only", () => {
  const property = fc.property(placeInTree, ([size, index]) => {
    const [tree, proof] = [treeOf(size), inclusionPath(index, { start: 0, end: size }).map(rootOf)];
    expect(proof.length).toBeLessThanOrEqual(Math.ceil(Math.log2(size)));
    expect(isIncluded(index, leaves[index], proof, tree)).toBe(true);
    expect(isIncluded(index + 1, leaves[index], proof, tree)).toBe(false);
    expect(isIncluded(index, hashLeaf(leaves[index]), proof, tree)).toBe(false);
    expect(spoilt(proof).some((bad) => isIncluded(index, leaves[index], bad, tree))).toBe(false);
  });
  fc.assert(property, SEEDED);
});

test("a consistency proof holds for the true older root only", () => {
  const property = fc.property(placeInTree, ([size, index]) => {
    const [older, newer, proof] = [
      treeOf(index + 1),
      treeOf(size),
      consistencyPath(index + 1, size).map(rootOf),
    ];
    expect(isConsistent(older, newer, proof)).toBe(true);
    expect(isConsistent({ ...older, root: hashLeaf(older.root) }, newer, proof)).toBe(false);
    expect(spoilt(proof).some((bad) => isConsistent(older, newer, bad))).toBe(false);
  });
  fc.assert(property, SEEDED);
});

test("a bundle's shortened proofs prove any choice of leaves, with at most one hash per leaf of the tree", () => {
  const choices = sizes.chain((size) => fc.tuple(fc.constant(size), fc.subarray([...Array(size).keys()])));
  const property = fc.property(choices, ([size, chosen]) => {
    const [prover, verifier] = [new ProvenSubtrees(size, null), new ProvenSubtrees(size, treeOf(size).root)];
    let hashes = 0;
    for (const index of chosen) {
      const proof = prover.advance(index, () => null).path.map(rootOf);
      const { path, root } = verifier.advance(index, (step) => proof[step]);
      expect(climb(index, leaves[index], path, proof).equals(root)).toBe(true);
      hashes += proof.length;
    }
    expect(hashes).toBeLessThan(size);
  });
  fc.assert(property, SEEDED);
});

test("paths are right beyond 2^32 leaves", () => {
  expect(inclusionPath(2 ** 40, { start: 0, end: 2 ** 40 + 1 })).toEqual([{ start: 0, end: 2 ** 40 }]);
  expect(inclusionPath(2 ** 33 + 5, { start: 0, end: 2 ** 40 })).toHaveLength(40);
});

test("a checkpoint opens with its own key, and not after any edit", () => {
  const [signer, other] = [signerOf({ secret: randomBytes(32) }), signerOf({ secret: randomBytes(32) })];
  const checkpoint = { ledger: 7, ...treeOf(12) };
  const note = signCheckpoint(checkpoint, signer);
  const keys = parseKeys(`${formatKey(other.publicKey)}\n${formatKey(signer.publicKey)}\n`);
  expect(note).toMatch(/^decimal-direct\/sites\/7\n12\n\S{44}\n\n— decimal-direct \S{92}\n$/);
  expect(openCheckpoint(note, keys)).toMatchObject(checkpoint);
  expect(() => openCheckpoint(note, [other.publicKey])).toThrow("not among the trusted keys");
  for (let at = 0; at < note.length; at++) {
    for (const text of ["", note[at] === "1" ? "2" : "1"]) {
      expect(() => openCheckpoint(note.slice(0, at) + text + note.slice(at + 1), keys)).toThrow(ProofError);
    }
  }
});

test("the bytes of a version 1 leaf never change", () => {
  const time = new Date("2026-12-21T14:03:07.120Z");
  const entry = {
    ...{
      id: "i",
      timestamp: time,
      recordedAt: time,
      source: "direct",
      event: "e",
      outcome: null,
      reason: null,
    },
    ...{ userId: 2, username: "ü", actorName: null, staff: false, siteId: 1, siteName: null, route: null },
    ...{ parameters: { b: 1e21, 10: "\n", 9: [] }, targetType: null, targetId: null, targetLabel: null },
    ...{
      changes: null,
      details: null,
      ip: null,
      userAgent: null,
      requestId: null,
      token: null,
      importId: null,
    },
    ...{ patientFields: [], patientCommitment: null, audience: [1, 2] },
  };
  expect(leafOf(entry)).toBe(
    '{"actorName":null,"changes":null,"details":null,"event":"e","id":"i","importId":null,"ip":null,"outcome":null,' +
      '"parameters":{"10":"\\n","9":[],"b":1e+21},"patientCommitment":null,"patientFields":[],"reason":null,' +
      '"recordedAt":"2026-12-21T14:03:07.120Z","requestId":null,"route":null,"siteId":1,"siteName":null,' +
      '"source":"direct","staff":false,"targetId":null,"targetLabel":null,"targetType":null,' +
      '"timestamp":"2026-12-21T14:03:07.120Z","token":null,"userAgent":null,"userId":2,"username":"ü","v":1}',
  );
});
