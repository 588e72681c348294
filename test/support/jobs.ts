import { readdir, readFile, rm } from "node:fs/promises";
import { Logger, runOnce } from "graphile-worker";
import { simpleParser } from "mailparser";
import { JOBS } from "@/cli/jobs";
import { dataPath } from "@/lib/platform/data-path";
import { pool } from "@/lib/platform/database";
import "./installation";

/** Works off the queue with the jobs that a server runs. Throws if one of them fails or is unknown. */
export async function runJobs() {
  await runOnce({
    pgPool: pool(),
    noHandleSignals: true,
    logger: new Logger(() => () => undefined),
    taskList: Object.fromEntries(JOBS.map((job) => [job.name, (payload) => job.perform(payload)])),
  });
  // The worker does not wait for a finished job's removal, so one that is still locked has been run.
  const { rows } = await pool().query(
    "SELECT task_identifier, last_error FROM graphile_worker.jobs WHERE last_error IS NOT NULL OR (attempts = 0 AND run_at <= now())",
  );
  if (rows.length > 0) throw new Error(`Jobs were left undone: ${JSON.stringify(rows)}`);
}

export async function parseMail(source) {
  const { to, subject, text } = await simpleParser(source);
  return { to: to.text, subject, text };
}

/** Runs the jobs, and takes what they put in the mail folder. */
export async function takeMail() {
  await runJobs();
  const names = await readdir(dataPath("mail")).catch(() => []);
  const mail = await Promise.all(
    names.sort().map(async (name) => parseMail(await readFile(dataPath("mail", name)))),
  );
  await rm(dataPath("mail"), { recursive: true, force: true });
  return mail;
}
