import { hash } from "node:crypto";

// RFC 6962 trees. Sizes can pass 2^32, so there is arithmetic where others would shift bits.

/** The leaves from `start` up to but not including `end`, counted from 0. */
export interface Span {
  start: number;
  end: number;
}

export const EMPTY_ROOT = hash("sha256", "", "buffer");

const LEAF_PREFIX = Buffer.of(0);
const NODE_PREFIX = Buffer.of(1);

export function hashLeaf(leaf: Uint8Array): Buffer {
  return hash("sha256", Buffer.concat([LEAF_PREFIX, leaf]), "buffer");
}

export function hashChildren(left: Uint8Array, right: Uint8Array): Buffer {
  return hash("sha256", Buffer.concat([NODE_PREFIX, left, right]), "buffer");
}

/** The largest power of two that is at most `count`. */
function widthWithin(count: number): number {
  let width = 1;
  while (width * 2 <= count) width *= 2;
  return width;
}

/** The two children of a subtree of several leaves. */
export function childrenOf({ start, end }: Span): [left: Span, right: Span] {
  const middle = start + widthWithin(end - start - 1);
  return [
    { start, end: middle },
    { start: middle, end },
  ];
}

/** The complete subtrees that make up a subtree, from left to right. */
export function completeParts({ start, end }: Span): Span[] {
  if (start >= end) return [];
  const next = start + widthWithin(end - start);
  return [{ start, end: next }, ...completeParts({ start: next, end })];
}

/** The root of a subtree, from the roots of its complete parts. */
export function joinParts(parts: readonly Buffer[]): Buffer {
  return parts.length === 0 ? EMPTY_ROOT : parts.reduceRight((right, left) => hashChildren(left, right));
}

/** A tree that only grows. It keeps just the roots of its complete parts. */
export class GrowingTree {
  constructor(
    public size = 0,
    private readonly parts: Buffer[] = [],
  ) {}

  /** `completed` hears of each subtree that this leaf completes. */
  append(leafHash: Buffer, completed?: (level: number, index: number, root: Buffer) => void): void {
    let root = leafHash;
    for (let level = 1, count = ++this.size; count % 2 === 0; level++, count /= 2) {
      root = hashChildren(this.parts.pop() ?? EMPTY_ROOT, root);
      completed?.(level, count / 2 - 1, root);
    }
    this.parts.push(root);
  }

  get root(): Buffer {
    return joinParts(this.parts);
  }
}
