// Run by .ci/checks/ledger-vectors, with the folder of the vectors as its argument.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import canonicalize from "canonicalize";
import { isConsistent, isIncluded } from "@/lib/ledger/proofs";

const folder = process.argv[2];
const read = (...names: string[]) => readFileSync(path.join(folder, ...names));
const bytes = (text: string | null) => Buffer.from(text ?? "", "base64");

const verifiers = {
  inclusion: ({ leafIdx, leafHash, treeSize, root }, proof) =>
    isIncluded(Number(leafIdx), bytes(leafHash), proof, { size: treeSize, root: bytes(root) }),
  consistency: ({ size1, root1, size2, root2 }, proof) =>
    isConsistent({ size: size1, root: bytes(root1) }, { size: size2, root: bytes(root2) }, proof),
};

for (const [kind, verifies] of Object.entries(verifiers)) {
  const cases = JSON.parse(read("merkle", `${kind}.json`).toString());
  assert.ok(cases.length > 0);
  for (const vector of cases)
    assert.equal(verifies(vector, (vector.proof ?? []).map(bytes)), !vector.wantErr, vector.name);
  const rejected = cases.filter(({ wantErr }) => wantErr).length;
  console.log(`${kind}: ${cases.length - rejected} verified and ${rejected} rejected, as expected`);
}

const pairs = readdirSync(path.join(folder, "jcs", "input"));
assert.ok(pairs.length > 0);
for (const name of pairs) {
  const canonical = canonicalize(JSON.parse(read("jcs", "input", name).toString()));
  assert.deepEqual(Buffer.from(canonical), read("jcs", "output", name), name);
}
console.log(`canonical JSON: ${pairs.length} pairs match`);
