import { signHeads } from "@/lib/ledger/heads";
import { leafOf } from "@/lib/ledger/leaf";
import { ALL_ENTRIES, type Ledger } from "@/lib/ledger/ledger";
import { GrowingTree, hashLeaf } from "@/lib/ledger/merkle";
import { type Leaf, LOWEST_STORED_LEVEL, storeTree, type TreeNode } from "@/lib/ledger/stored-tree";
import { pool } from "@/lib/platform/database";
import type { Copy } from "./history";
import { MODEL_TIME } from "./models";
import { VARYING } from "./random";

const MODEL_INSTANT = MODEL_TIME.toISOString();

/** Seals entries as they are made. The sealer would read each one back, through indexes that are not built yet. */
export class Ledgers {
  private readonly trees = new Map<Ledger, GrowingTree>();

  private readonly modelLeaves = new Map<string, string>();

  add(copies: Copy[]): Promise<void> {
    const leaves: Leaf[] = [];
    const nodes: TreeNode[] = [];
    for (const copy of copies) {
      const hash = hashLeaf(Buffer.from(this.leafOf(copy)));
      for (const ledger of [ALL_ENTRIES, ...copy.model.audience]) {
        const tree = this.trees.get(ledger) ?? new GrowingTree();
        this.trees.set(ledger, tree);
        tree.append(hash, (level, index, root) => {
          if (level >= LOWEST_STORED_LEVEL) nodes.push({ ledger, level, index, hash: root });
        });
        leaves.push({ ledger, sequence: tree.size, entryId: copy.id, hash });
      }
    }
    return storeTree(pool(), leaves, nodes);
  }

  sign(): Promise<void> {
    const checkpoints = [...this.trees].map(([ledger, { size, root }]) => ({ ledger, size, root }));
    return signHeads(pool(), checkpoints);
  }

  private leafOf({ model, id, time, variation, patient }: Copy): string {
    const leaf = this.modelLeaves.get(model.id) ?? leafOf(model);
    this.modelLeaves.set(model.id, leaf);
    const own = patient ? leaf.replace(model.patientCommitment ?? "", patient.commitment) : leaf;
    return own.replace(model.id, id).replaceAll(MODEL_INSTANT, time).replaceAll(VARYING, variation);
  }
}
