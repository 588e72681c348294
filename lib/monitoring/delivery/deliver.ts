import { randomUUID } from "node:crypto";
import { callerFor } from "@/lib/auth/caller";
import { readHead } from "@/lib/ledger/heads";
import { readLedger } from "@/lib/ledger/read-ledger";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { db, transaction } from "@/lib/platform/database";
import type { Destination } from "@/lib/platform/generated/client";
import { MINUTE_MS } from "@/lib/platform/time";
import { type FeedEntry, presentSealed } from "@/lib/review/feed/read-feed";
import { destinationTarget, mayDeliver } from "./destination";
import { send } from "./send";

const BATCH = { webhook: 100, syslog: 500 };
/** Below the 100 kB at which many web frameworks refuse a body. */
const WEBHOOK_BYTES = 90_000;

/** 5 seconds, doubling up to a quarter of an hour. It never gives up. */
export function backoffMs(failures: number): number {
  return Math.min(5000 * 2 ** (failures - 1), 15 * MINUTE_MS);
}

async function nextEntries({ kind, siteId, delivered }: Destination): Promise<FeedEntry[]> {
  const limit = kind === "syslog" ? BATCH.syslog : BATCH.webhook;
  const entries = (await readLedger(siteId, Number(delivered), limit)).map(presentSealed);
  if (kind === "syslog") return entries;
  let bytes = 0;
  return entries.filter(
    (entry, index) => (bytes += Buffer.byteLength(JSON.stringify(entry))) <= WEBHOOK_BYTES || index === 0,
  );
}

async function suspend(destination: Destination): Promise<void> {
  const { id, siteId, ownerId } = destination;
  await transaction(async (tx) => {
    const where = { id, ownerId, stopped: null };
    if ((await tx.destination.updateMany({ where, data: { stopped: "suspended" } })).count === 0) return;
    await append(tx, localContext(), {
      event: "delivery.suspended",
      outcome: "success",
      actor: null,
      scope: {
        site: await tx.site.findUniqueOrThrow({ where: { id: siteId }, select: { id: true, name: true } }),
      },
      route: null,
      parameters: { siteId, destinationId: id },
      target: destinationTarget(destination),
      changes: [{ field: "paused", before: false, after: true }],
    });
  });
}

async function sendTest(destination: Destination, stop: AbortSignal): Promise<void> {
  const { id, siteId, testedAt } = destination;
  const testError = await send(
    destination,
    { id: `test_${randomUUID()}`, siteId, entries: [], checkpoint: null },
    stop,
  );
  await db().destination.updateMany({
    where: { id, testedAt },
    // A receiver that works again need not wait out its backoff.
    data: testError ? { testState: "failed", testError } : { testState: "passed", retryAt: null },
  });
}

async function sendBatch(destination: Destination, stop: AbortSignal): Promise<boolean> {
  const { id, siteId, ownerId, round, delivered } = destination;
  const entries = await nextEntries(destination);
  const last = entries.at(-1);
  if (!last) return false;
  // After the entries are read, so that none from after the owner's loss of access can leave.
  const owner = await callerFor(ownerId);
  if (!owner || !mayDeliver(owner, siteId)) return suspend(destination).then(() => false);

  const messageId = ["msg", id, round, delivered + 1n, last.id].join("_");
  const { checkpoint } = await readHead(siteId);
  const lastError = await send(destination, { id: messageId, siteId, entries, checkpoint }, stop);
  const failures = destination.failures + 1;
  await db().destination.updateMany({
    where: { id, round, delivered },
    data: lastError
      ? { failures, lastError, retryAt: new Date(Date.now() + backoffMs(failures)) }
      : { failures: 0, lastError, retryAt: null, delivered: last.sequence, deliveredAt: new Date() },
  });
  return lastError === null;
}

/** Sends a destination's test, or else its next batch. The position moves only once the receiver has that. */
export async function deliver(destination: Destination, stop: AbortSignal): Promise<boolean> {
  if (destination.testState !== "waiting") return sendBatch(destination, stop);
  await sendTest(destination, stop);
  return false;
}
