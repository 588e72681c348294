import type { Checkpoint } from "./checkpoint";
import type { Findings } from "./fault";
import { signHeads } from "./heads";
import { openTrees } from "./open-trees";
import { dequeue, nextQueued } from "./queue";
import type { Connection } from "./sql";
import { type Leaf, LOWEST_STORED_LEVEL, storeTree, type TreeNode } from "./stored-tree";
import { readWaiting } from "./waiting";

/** Seals the next batch, inside the sealer's transaction. Null if nothing was queued. */
export async function sealBatch(connection: Connection, findings: Findings): Promise<Checkpoint[] | null> {
  const batch = await nextQueued(connection);
  if (batch.length === 0) return null;
  const { waiting, refused } = await readWaiting(connection, batch, findings);
  const trees = await openTrees(
    connection,
    [...new Set(waiting.flatMap(({ ledgers }) => ledgers))],
    findings,
  );

  const leaves: Leaf[] = [];
  const nodes: TreeNode[] = [];
  for (const { queued, entryId, hash, ledgers } of waiting) {
    for (const ledger of ledgers) {
      const tree = trees.get(ledger);
      tree?.append(hash, (level, index, root) => {
        if (level >= LOWEST_STORED_LEVEL) nodes.push({ ledger, level, index, hash: root });
      });
      if (tree) leaves.push({ ledger, sequence: tree.size, entryId, hash });
      else refused.add(queued);
    }
  }

  const checkpoints = [...trees].map(([ledger, { size, root }]) => ({ ledger, size, root }));
  await storeTree(connection, leaves, nodes);
  await signHeads(connection, checkpoints);
  await dequeue(connection, batch, refused);
  return checkpoints;
}
