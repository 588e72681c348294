import { z } from "zod";
import { Problem } from "@/lib/action/problem";
import { transaction, type Tx } from "@/lib/platform/database";
import { readSettings, wholeNumberSetting } from "@/lib/platform/settings";

const schema = z.object({ DIRECT_SEARCH_TIMEOUT_MS: wholeNumberSetting(10_000, 1, 600_000) });

export function searchSettings(): { timeoutMs: number } {
  return { timeoutMs: readSettings(schema).DIRECT_SEARCH_TIMEOUT_MS };
}

/** How many connections of one process each kind of read may hold, and its share of the time limit. */
const LANES = {
  rows: { width: 4, patience: 1 },
  summary: { width: 2, patience: 1 },
  export: { width: 2, patience: 30 },
};
export type Lane = keyof typeof LANES;

// Pages and routes are bundled apart, and share one pool.
const shared = globalThis as {
  directLanes?: Partial<Record<Lane, { busy: number; waiting: (() => void)[] }>>;
};

async function inTurn<Result>(lane: Lane, work: () => Promise<Result>): Promise<Result> {
  const queue = ((shared.directLanes ??= {})[lane] ??= { busy: 0, waiting: [] });
  if (queue.busy < LANES[lane].width) queue.busy++;
  else await new Promise<void>((resolve) => queue.waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = queue.waiting.shift();
    if (next) next();
    else queue.busy--;
  }
}

const TOO_SLOW =
  "This search took too long. Narrow it: choose a shorter time range, or add a user, an event or a whole word.";

/** Every search of the log runs through here, so this is the one place to send them to a read replica. */
export function readLog<Result>(lane: Lane, work: (tx: Tx) => Promise<Result>): Promise<Result> {
  const timeoutMs = searchSettings().timeoutMs * LANES[lane].patience;
  const read = async (tx: Tx): Promise<Result> => {
    // Each statement is written for one index, and a wrong guess by the planner costs minutes.
    await tx.$executeRaw`
      SELECT set_config('transaction_read_only', 'on', true), set_config('jit', 'off', true),
             set_config('enable_seqscan', 'off', true), set_config('statement_timeout', ${String(timeoutMs)}, true)`;
    return work(tx);
  };
  return inTurn(lane, () => transaction(read, 120_000 + 20 * timeoutMs)).catch((error: unknown) => {
    throw /\b57014\b/.test(String(error)) ? new Problem(422, "search_too_slow", TOO_SLOW) : error;
  });
}
