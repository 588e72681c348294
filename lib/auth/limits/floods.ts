import { z } from "zod";
import { append } from "@/lib/log/append";
import type { Draft } from "@/lib/log/draft";
import { localContext, type RequestContext } from "@/lib/log/request-context";
import { storable } from "@/lib/log/storable";
import { db, transaction } from "@/lib/platform/database";
import { defineJob } from "@/lib/platform/jobs";

/** What the one entry says of a flood, taken from its first request. */
export interface FloodOrigin
  extends Pick<Draft, "actor" | "scope" | "route">, Pick<RequestContext, "ip" | "userAgent"> {
  limit: string;
  perMinute: number;
}

interface Flood {
  count: number;
  firstAt: Date;
  lastAt: Date;
  origin: FloodOrigin;
}

// Time for the last counts of a window to arrive.
const GRACE_MS = 2000;

/** Turns each finished flood into its one entry. */
export const logFloods = defineJob({
  name: "log-floods",
  payload: z.unknown(),
  run: () =>
    transaction(async (tx) => {
      const floods = await tx.$queryRaw<Flood[]>`
        DELETE FROM flood WHERE ends_at <= now()
        RETURNING count, first_at AS "firstAt", last_at AS "lastAt", origin`;
      for (const { count, firstAt, lastAt, origin } of floods) {
        const { ip, userAgent, limit, perMinute, ...parties } = origin;
        await append(tx, localContext({ ip, userAgent }), {
          ...parties,
          event: "access.rate_limited",
          outcome: "denied",
          reason: "rate_limited",
          details: { count, limit, perMinute, firstAt: firstAt.toISOString(), lastAt: lastAt.toISOString() },
        });
      }
    }),
});

async function store(key: string, endsAt: Date, count: number, origin: FloodOrigin): Promise<void> {
  const now = new Date();
  await db().$executeRaw`
    WITH stored AS (
      INSERT INTO flood AS f (key, ends_at, count, first_at, last_at, origin)
      VALUES (${key}, ${endsAt}, ${count}, ${now}, ${now}, ${JSON.stringify(storable(origin))}::jsonb)
      ON CONFLICT (key, ends_at) DO UPDATE SET count = f.count + excluded.count, last_at = excluded.last_at
      RETURNING count
    )
    SELECT graphile_worker.add_job(${logFloods.name}, run_at => ${new Date(endsAt.getTime() + GRACE_MS)})
    FROM stored WHERE count = ${count}`;
}

interface Batch {
  count: number;
  started: boolean;
  stored: Promise<void>;
}

const batches = new Map<string, Batch>();

/** Resolves once the request is counted. Those that arrive during a write share the next, so a flood holds one connection. */
export function countIntoFlood(key: string, endsAt: Date, origin: FloodOrigin): Promise<void> {
  const name = `${key} ${endsAt.getTime()}`;
  const latest = batches.get(name);
  if (latest && !latest.started) {
    latest.count += 1;
    return latest.stored;
  }
  const write = async (): Promise<void> => {
    await latest?.stored.catch(() => undefined);
    batch.started = true;
    await store(key, endsAt, batch.count, origin).finally(() => {
      if (batches.get(name) === batch) batches.delete(name);
    });
  };
  const batch: Batch = { count: 1, started: false, stored: Promise.resolve().then(write) };
  batches.set(name, batch);
  return batch.stored;
}
