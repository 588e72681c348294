import { z } from "zod";
import { logFloods } from "@/lib/auth/limits/floods";
import { db } from "@/lib/platform/database";
import { defineJob, type RunnableJob } from "@/lib/platform/jobs";

/** Only frees space: each of these rows already counts for nothing. */
const sweepApiState = defineJob({
  name: "sweep-api-state",
  schedule: "23 * * * *",
  payload: z.unknown(),
  async run() {
    const now = new Date();
    await db().idempotentAnswer.deleteMany({ where: { expiresAt: { lt: now } } });
    await db().rateWindow.deleteMany({ where: { endsAt: { lt: now } } });
  },
});

export const API_JOBS: RunnableJob[] = [logFloods, sweepApiState];
