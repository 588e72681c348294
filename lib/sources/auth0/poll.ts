import { z } from "zod";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { db, transaction } from "@/lib/platform/database";
import type { Auth0Poll } from "@/lib/platform/generated/client";
import { defineJob } from "@/lib/platform/jobs";
import { logger } from "@/lib/platform/logger";
import { DAY_MS } from "@/lib/platform/time";
import { AUTH0_TARGET } from "./import-file";
import { type LogPage, oldestPage, pageAfter } from "./log-pages";
import { Auth0Error, type ManagementApi, managementApi } from "./management-api";
import { storeRecords } from "./store-records";

/** One server polls at a time, for less than the minute between runs. If it dies, its turn simply ends. */
const TURN_MS = 50_000;
const SHORTEST_RETENTION_MS = DAY_MS;

async function takeTurn(tenant: string): Promise<Auth0Poll | undefined> {
  const now = new Date();
  await db().auth0Poll.createMany({ data: { tenant, resumeAt: now }, skipDuplicates: true });
  const [state] = await db().auth0Poll.updateManyAndReturn({
    where: { tenant, resumeAt: { lte: now } },
    data: { resumeAt: new Date(now.getTime() + TURN_MS) },
  });
  return state;
}

/** The records and the position after them commit together. */
function store(
  { tenant }: Auth0Poll,
  page: LogPage,
  gap?: { gapFrom: Date; gapTo: Date },
): Promise<Auth0Poll> {
  return transaction(async (tx) => {
    await storeRecords(tx, page.records, { via: "poller", recordedAt: new Date() });
    if (gap) {
      const details = { from: gap.gapFrom.toISOString(), to: gap.gapTo.toISOString() };
      const about = { actor: null, scope: "staff", route: null, target: AUTH0_TARGET } as const;
      await append(tx, localContext(), {
        event: "auth0.records_missed",
        outcome: "failure",
        ...about,
        details,
      });
    }
    const position = { logId: page.logId ?? null, logAt: page.times.at(-1) };
    return tx.auth0Poll.update({ where: { tenant }, data: { ...position, ...gap } });
  });
}

function isOlderThanRetention(time: Date | null): boolean {
  return time === null || time.getTime() < Date.now() - SHORTEST_RETENTION_MS;
}

/**
 * Starts from Auth0's oldest record where there is no position, or Auth0 no longer has the position's record.
 * What Auth0 answers to such a position is not documented, so this does not wait to be refused.
 */
async function findFooting(api: ManagementApi, state: Auth0Poll, refused = false): Promise<Auth0Poll> {
  if (state.logId && !refused && !isOlderThanRetention(state.logAt)) return state;
  const oldest = await oldestPage(api);
  const [keptSince = new Date()] = oldest.times;
  if (!state.logId) return store(state, oldest);
  if (!refused && state.logAt && keptSince <= state.logAt) return state;

  const gapFrom = state.logAt ?? keptSince;
  // A quiet tenant's last record ages out too, and then nothing was missed.
  const mayHaveMissed = keptSince > gapFrom && (refused || isOlderThanRetention(state.caughtUpAt));
  if (mayHaveMissed) logger().warn("The position in Auth0's log has aged out, so records may be missing");
  return store(state, oldest, mayHaveMissed ? { gapFrom, gapTo: keptSince } : undefined);
}

/** Whether it reached the end of the log within its turn. */
async function readOn(api: ManagementApi, turn: Auth0Poll): Promise<boolean> {
  let state = await findFooting(api, turn);
  let refused = false;
  while (state.logId) {
    if (Date.now() > turn.resumeAt.getTime()) return false;
    try {
      const page = await pageAfter(api, state.logId);
      if (!page.logId) break;
      state = await store(state, page);
    } catch (error) {
      if (refused || !(error instanceof Auth0Error && [400, 404, 410].includes(error.status ?? 0)))
        throw error;
      refused = true;
      state = await findFooting(api, state, refused);
    }
  }
  return true;
}

export async function pollAuth0(api: ManagementApi): Promise<void> {
  const turn = await takeTurn(api.settings.origin);
  if (!turn) return;
  const finish = (data: Partial<Auth0Poll>) =>
    db().auth0Poll.update({ where: { tenant: turn.tenant }, data: { resumeAt: new Date(), ...data } });
  try {
    await finish({ error: null, caughtUpAt: (await readOn(api, turn)) ? new Date() : undefined });
  } catch (err) {
    if (!(err instanceof Auth0Error)) throw err;
    logger().warn({ err }, "Polling Auth0 stopped early");
    await finish({ error: err.message, resumeAt: err.retryAt ?? new Date() });
  }
}

export const pollAuth0Job = defineJob({
  name: "poll-auth0",
  schedule: "* * * * *",
  payload: z.unknown(),
  async run() {
    const api = managementApi();
    if (api) await pollAuth0(api);
  },
});
