import type { Span } from "../merkle";
import { inclusionPath } from "../proofs";

/**
 * The subtrees ahead whose roots a reader of a bundle already knows to be genuine: at first only the whole tree.
 * Each entry's proof stops at the one that holds it, and its right-hand siblings become known in turn. So a whole
 * range costs one hash for each entry, and yet every entry is proved on its own line.
 */
export class ProvenSubtrees<Root> {
  /** The nearest is last. */
  private readonly ahead: { span: Span; root: Root }[];

  constructor(size: number, root: Root) {
    this.ahead = [{ span: { start: 0, end: size }, root }];
  }

  /**
   * Moves on to a leaf, which must lie beyond the last. Gives its path, and the root that the path leads to.
   * `siblingRoot` is asked for the roots of the path's steps.
   */
  advance(index: number, siblingRoot: (step: number) => Root): { path: Span[]; root: Root } {
    let holder = this.ahead.pop();
    while (holder && holder.span.end <= index) holder = this.ahead.pop();
    if (!holder || index < holder.span.start) throw new RangeError(`Leaf ${String(index)} is not ahead`);
    const path = inclusionPath(index, holder.span);
    for (const [step, span] of [...path.entries()].reverse()) {
      if (span.start > index) this.ahead.push({ span, root: siblingRoot(step) });
    }
    return { path, root: holder.root };
  }
}
