import { Logger, parseCronItems, run, type Task } from "graphile-worker";
import { pool } from "@/lib/platform/database";
import type { RunnableJob } from "@/lib/platform/jobs";
import { logger } from "@/lib/platform/logger";

// The queue's messages can quote a payload, so only their first line passes, and failures are told below.
const queueLogger = new Logger(() => (level: string, message, meta) => {
  if (meta?.failure) return;
  const [summary] = message.split("\n");
  if (level === "error" || level === "warning") logger().warn(summary);
  else logger().debug(summary);
});

function taskOf(job: RunnableJob): Task {
  return async (payload, { job: { id, attempts } }) => {
    try {
      await job.perform(payload);
    } catch (err) {
      logger().error({ err, job: job.name, id, attempts }, "A job failed");
      throw err;
    }
  };
}

/** Works off the queue. Across all servers on one database, each tick of a schedule runs once. */
export async function startJobWorker(jobs: readonly RunnableJob[]): Promise<() => Promise<void>> {
  const runner = await run({
    pgPool: pool(),
    concurrency: 2,
    noHandleSignals: true,
    logger: queueLogger,
    taskList: Object.fromEntries(jobs.map((job) => [job.name, taskOf(job)])),
    parsedCronItems: parseCronItems(
      jobs.flatMap(({ name, schedule }) => (schedule ? [{ task: name, match: schedule }] : [])),
    ),
  });
  runner.promise.catch((err: unknown) => logger().error({ err }, "The job queue stopped"));
  return () => runner.stop();
}
