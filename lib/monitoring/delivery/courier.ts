import { setMaxListeners } from "node:events";
import { db } from "@/lib/platform/database";
import type { Destination } from "@/lib/platform/generated/client";
import { logger } from "@/lib/platform/logger";
import { repeat } from "@/lib/platform/repeat";
import { deliver } from "./deliver";

// Not on the job queue, whose few workers dead receivers would tie up. Here each destination waits by itself,
// and holds no database connection while it does.

const POLL_MS = 1000;

/**
 * Takes the destinations that have something to send, or just one of them. A lease outlasts any send, so one
 * server at a time sends to each, and that of a killed server lapses.
 */
function lease(only: number | null): Promise<{ id: number; leasedUntil: Date }[]> {
  return db().$queryRaw`
    UPDATE destination SET leased_until = clock_timestamp() + interval '45 seconds'
    WHERE id IN (
      SELECT d.id FROM destination d LEFT JOIN ledger_head h ON h.ledger = d.site_id
      WHERE (${only}::int IS NULL OR d.id = ${only}) AND (d.leased_until IS NULL OR d.leased_until < now())
        AND (d.test_state = 'waiting'
          OR d.stopped IS NULL AND d.delivered < h.size AND (d.retry_at IS NULL OR d.retry_at <= now()))
      FOR UPDATE OF d SKIP LOCKED)
    RETURNING id, leased_until AS "leasedUntil"`;
}

async function serve(first: { id: number; leasedUntil: Date }, stop: AbortSignal): Promise<void> {
  for (let held: typeof first | undefined = first; held;) {
    let more: boolean;
    try {
      const destination: Destination | null = await db().destination.findUnique({ where: { id: held.id } });
      more = destination !== null && (await deliver(destination, stop));
    } finally {
      await db().destination.updateMany({ where: held, data: { leasedUntil: null } });
    }
    held = more && !stop.aborted ? (await lease(held.id))[0] : undefined;
  }
}

/** Starts sending to every destination that is due. Each promise settles when one has caught up or failed. */
export async function dispatch(stop: AbortSignal): Promise<Promise<void>[]> {
  return (await lease(null)).map((held) =>
    serve(held, stop).catch((err: unknown) => {
      if (!stop.aborted) logger().error({ err, destination: held.id }, "A delivery was interrupted");
    }),
  );
}

/** Delivers in the background, and gives the function that stops it. */
export function startCourier(): Promise<() => Promise<void>> {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const underWay = new Set<Promise<void>>();
  const stopPolling = repeat("Delivering", POLL_MS, async () => {
    for (const sending of await dispatch(stop.signal)) {
      underWay.add(sending);
      void sending.then(() => underWay.delete(sending));
    }
    return false;
  });
  return Promise.resolve(async () => {
    await stopPolling();
    stop.abort();
    await Promise.all(underWay);
  });
}
