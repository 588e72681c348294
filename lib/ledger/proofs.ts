import { childrenOf, hashChildren, type Span } from "./merkle";

// A proof is a list of subtree roots. Its path says which subtrees, for the prover and the verifier alike.

/** The siblings between a leaf and the root of a subtree, lowest first: RFC 6962's audit path. */
export function inclusionPath(index: number, tree: Span): Span[] {
  const path: Span[] = [];
  for (let span = tree; span.end - span.start > 1;) {
    const [left, right] = childrenOf(span);
    path.push(index < left.end ? right : left);
    span = index < left.end ? left : right;
  }
  return path.reverse();
}

/** The root that a leaf and the hashes of its path lead to; null if they are too few or too many. */
export function climb(
  index: number,
  leafHash: Buffer,
  path: Span[],
  proof: readonly Buffer[],
): Buffer | null {
  if (proof.length !== path.length) return null;
  return proof.reduce(
    (below, sibling, step) =>
      (path[step]?.start ?? 0) > index ? hashChildren(below, sibling) : hashChildren(sibling, below),
    leafHash,
  );
}

export interface TreeHead {
  size: number;
  root: Buffer;
}

export function isIncluded(
  index: number,
  leafHash: Buffer,
  proof: readonly Buffer[],
  tree: TreeHead,
): boolean {
  if (!(index >= 0 && index < tree.size) || leafHash.length !== 32) return false;
  const path = inclusionPath(index, { start: 0, end: tree.size });
  return climb(index, leafHash, path, proof)?.equals(tree.root) ?? false;
}

/** RFC 6962's consistency proof, for 0 < olderSize <= size. */
export function consistencyPath(olderSize: number, size: number): Span[] {
  const path: Span[] = [];
  let span = { start: 0, end: size };
  while (span.end > olderSize) {
    const [left, right] = childrenOf(span);
    path.push(olderSize <= left.end ? right : left);
    span = olderSize <= left.end ? left : right;
  }
  // Where that subtree is the whole older tree, the verifier has its root already.
  if (span.start > 0) path.push(span);
  return path.reverse();
}

/** Whether the newer tree is the older one with leaves added at its end. */
export function isConsistent(older: TreeHead, newer: TreeHead, proof: readonly Buffer[]): boolean {
  if (older.size < 1 || older.size > newer.size) return false;
  const path = consistencyPath(older.size, newer.size);
  if (path.length !== proof.length) return false;
  let [olderRoot, newerRoot] = [older.root, older.root];
  for (const [step, node] of proof.entries()) {
    const end = path[step]?.end ?? 0;
    if (end === older.size) [olderRoot, newerRoot] = [node, node];
    else if (end > older.size) newerRoot = hashChildren(newerRoot, node);
    else [olderRoot, newerRoot] = [hashChildren(node, olderRoot), hashChildren(node, newerRoot)];
  }
  return olderRoot.equals(older.root) && newerRoot.equals(newer.root);
}
