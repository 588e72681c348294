import { STORED_ENTRY_COLUMNS, type StoredEntry } from "@/lib/log/stored-entry";
import { Prisma, type Tx } from "@/lib/platform/database";
import type { Position } from "./cursor";
import type { Selection } from "./filter";
import { findPositions } from "./find-positions";
import { readLog } from "./read-log";

const POSITIONS_AT_ONCE = 10_000;
const ENTRIES_AT_ONCE = 500;

function entriesAt(tx: Tx, positions: Position[]): Promise<StoredEntry[]> {
  return tx.$queryRaw<StoredEntry[]>`
    SELECT ${Prisma.raw(STORED_ENTRY_COLUMNS)} FROM log_entry e
    WHERE e.id = ANY(${positions.map(({ id }) => id)}::uuid[]) ORDER BY e."timestamp" DESC, e.id DESC`;
}

/** One page, newest first. */
export function selectEntries(selection: Selection, limit: number, after?: Position): Promise<StoredEntry[]> {
  return readLog("rows", async (tx) => entriesAt(tx, await findPositions(tx, selection, limit, after)));
}

/** Every match, newest first, in batches. No connection is held between them, however slow their reader. */
export async function* selectAll(selection: Selection): AsyncGenerator<StoredEntry[]> {
  let after: Position | undefined;
  do {
    const positions = await readLog("export", (tx) => findPositions(tx, selection, POSITIONS_AT_ONCE, after));
    for (let start = 0; start < positions.length; start += ENTRIES_AT_ONCE)
      yield await readLog("export", (tx) => entriesAt(tx, positions.slice(start, start + ENTRIES_AT_ONCE)));
    after = positions[POSITIONS_AT_ONCE - 1];
  } while (after);
}
