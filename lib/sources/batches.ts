const BATCH_SIZE = 1000;

export type Stream<Item> = AsyncIterable<Item> | Iterable<Item>;

export async function* batches<Item>(items: Stream<Item>): AsyncGenerator<Item[]> {
  let batch: Item[] = [];
  for await (const item of items) {
    if (batch.push(item) < BATCH_SIZE) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

export async function firstOf<Item>(items: Stream<Item>, count: number): Promise<Item[]> {
  const first: Item[] = [];
  for await (const item of items) if (first.push(item) >= count) break;
  return first;
}
