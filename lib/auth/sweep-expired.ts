import { z } from "zod";
import { db } from "@/lib/platform/database";
import { defineJob } from "@/lib/platform/jobs";
import { FAILURES_LAPSE_MS } from "./lockout";

/** Only frees space: each of these rows already counts for nothing. */
export const sweepExpired = defineJob({
  name: "sweep-expired",
  schedule: "17 * * * *",
  payload: z.unknown(),
  async run() {
    const now = new Date();
    await db().session.deleteMany({ where: { expiresAt: { lt: now } } });
    await db().oneTimeLink.deleteMany({ where: { expiresAt: { lt: now } } });
    await db().signInFailure.deleteMany({
      where: { lastFailedAt: { lt: new Date(now.getTime() - FAILURES_LAPSE_MS) } },
    });
  },
});
