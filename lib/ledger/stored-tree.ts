import { createHmac } from "node:crypto";
import { currentKey } from "@/lib/platform/keys";
import type { Ledger } from "./ledger";
import { childrenOf, completeParts, hashChildren, joinParts, type Span } from "./merkle";
import { columnsOf, type Connection, rowsOf } from "./sql";

/** Smaller subtrees are hashed from their leaves when needed, which saves seven rows in eight. */
export const LOWEST_STORED_LEVEL = 4;

export interface Leaf {
  ledger: Ledger;
  sequence: number;
  entryId: string;
  hash: Buffer;
}

export interface TreeNode {
  ledger: Ledger;
  level: number;
  index: number;
  hash: Buffer;
}

export function tagOf({ ledger, sequence, entryId, hash }: Leaf): number {
  const place = ["leaf", ledger, sequence, entryId].join("\n");
  return createHmac("sha256", currentKey("index").secret).update(place).update(hash).digest().readInt32BE();
}

export async function storeTree(connection: Connection, leaves: Leaf[], nodes: TreeNode[]): Promise<void> {
  await connection.query(
    `WITH leaves AS (
       INSERT INTO ledger_leaf (ledger, sequence, entry_id, hash, tag)
       SELECT * FROM unnest($1::int[], $2::bigint[], $3::uuid[], $4::bytea[], $5::int[]))
     INSERT INTO ledger_node (ledger, level, index, hash)
     SELECT * FROM unnest($6::int[], $7::int[], $8::bigint[], $9::bytea[])`,
    [
      ...columnsOf(leaves, "ledger", "sequence", "entryId", "hash"),
      leaves.map(tagOf),
      ...columnsOf(nodes, "ledger", "level", "index", "hash"),
    ],
  );
}

/** Stands in for a row that is gone. No proof that uses it can hold. */
const LOST = Buffer.alloc(32);

const isStored = (width: number): boolean => width === 1 || width >= 2 ** LOWEST_STORED_LEVEL;
const keyOf = (ledger: Ledger, { start, end }: Span): string => [ledger, start, end].join();

function storedParts(complete: Span): Span[] {
  return isStored(complete.end - complete.start) ? [complete] : childrenOf(complete).flatMap(storedParts);
}

/** Reads, in one query, what the roots of some subtrees need. The function that it gives knows those roots. */
export async function loadSubtrees(
  connection: Connection,
  wanted: { ledger: Ledger; spans: Span[] }[],
): Promise<(ledger: Ledger, span: Span) => Buffer> {
  const needed = new Map<string, { key: string; ledger: Ledger; level: number; index: number }>();
  for (const { ledger, spans } of wanted) {
    for (const part of spans.flatMap(completeParts).flatMap(storedParts)) {
      const [key, width] = [keyOf(ledger, part), part.end - part.start];
      needed.set(key, { key, ledger, level: Math.round(Math.log2(width)), index: part.start / width });
    }
  }
  const places = [...needed.values()];
  const rows = await rowsOf<{ hash: Buffer | null }>(
    connection,
    `SELECT CASE WHEN p.level = 0
       THEN (SELECT hash FROM ledger_leaf WHERE ledger = p.ledger AND sequence = p.index + 1)
       ELSE (SELECT hash FROM ledger_node WHERE ledger = p.ledger AND level = p.level AND index = p.index) END AS hash
     FROM unnest($1::int[], $2::int[], $3::bigint[]) WITH ORDINALITY AS p (ledger, level, index, position)
     ORDER BY p.position`,
    ...columnsOf(places, "ledger", "level", "index"),
  );
  const stored = new Map(places.map(({ key }, position) => [key, rows[position]?.hash]));

  function completeRoot(ledger: Ledger, span: Span): Buffer {
    if (isStored(span.end - span.start)) return stored.get(keyOf(ledger, span)) ?? LOST;
    const [left, right] = childrenOf(span);
    return hashChildren(completeRoot(ledger, left), completeRoot(ledger, right));
  }
  return (ledger, span) => joinParts(completeParts(span).map((part) => completeRoot(ledger, part)));
}

/** The roots of some subtrees of one ledger, in the order asked for. */
export async function subtreeRoots(connection: Connection, ledger: Ledger, spans: Span[]): Promise<Buffer[]> {
  const rootOf = await loadSubtrees(connection, [{ ledger, spans }]);
  return spans.map((span) => rootOf(ledger, span));
}
