import type { Tx } from "@/lib/platform/database";
import { keyedHash } from "@/lib/platform/keys";
import { DAY_MS } from "@/lib/platform/time";

export const MAX_FAILURES = 10;

/** A count, and so a block, lapses this long after the last failure that it counted. */
export const FAILURES_LAPSE_MS = DAY_MS;

export interface FailureCount {
  id: number;
  count: number;
  lastFailedAt: Date;
}

/** An unknown username may be a mistyped password, so only this much of it is ever stored. */
export function maskUsername(username: string): string {
  return `${Array.from(username).slice(0, 2).join("")}…${keyedHash("username", username).slice(0, 10)}`;
}

/** Locks the count of one username and address, so that parallel guesses are judged one by one. */
export async function lockFailureCount(
  tx: Tx,
  pair: { username: string; shownAs: string; userId: number | null; ip: string | null },
  now: Date,
): Promise<FailureCount> {
  const lapsedBefore = new Date(now.getTime() - FAILURES_LAPSE_MS);
  const [row] = await tx.$queryRaw<[FailureCount]>`
    INSERT INTO sign_in_failure AS f (username_hash, ip, username, user_id, count, last_failed_at)
    VALUES (${keyedHash("username", pair.username)}, ${pair.ip ?? "unknown"}, ${pair.shownAs}, ${pair.userId}, 0, ${now})
    ON CONFLICT (username_hash, ip) DO UPDATE
      SET count = CASE WHEN f.last_failed_at <= ${lapsedBefore} THEN 0 ELSE f.count END,
          username = excluded.username, user_id = excluded.user_id
    RETURNING id, count, last_failed_at AS "lastFailedAt"`;
  return row;
}

export function lapsesAt({ lastFailedAt }: { lastFailedAt: Date }): Date {
  return new Date(lastFailedAt.getTime() + FAILURES_LAPSE_MS);
}
