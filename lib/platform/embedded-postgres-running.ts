import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { clusterDir, clusterUrl } from "./embedded-postgres-cluster";

const CANNOT_CONNECT_NOW = "57P03";
const STOP_WAIT_MS = 60_000;

/** "busy" is a server that is starting, recovering or stopping. */
export async function probe(url: string): Promise<"ready" | "busy" | "absent"> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on("error", () => undefined);
  try {
    await client.connect();
    return "ready";
  } catch (error) {
    return error instanceof pg.DatabaseError && error.code === CANNOT_CONNECT_NOW ? "busy" : "absent";
  } finally {
    await client.end();
  }
}

function pidFile(dataDir: string): string {
  return path.join(clusterDir(dataDir), "postmaster.pid");
}

/** The server that runs on a data directory now. Its process id is believed only once it has answered. */
export async function findRunningPostgres(dataDir: string): Promise<{ pid: number; url: string } | null> {
  const lines = (await readFile(pidFile(dataDir), "utf8").catch(() => "")).split("\n");
  const [pid, port] = [Number(lines[0]), Number(lines[3])];
  if (!(pid > 0 && port > 0)) return null;
  const url = await clusterUrl(dataDir, port);
  let state;
  while ((state = await probe(url)) === "busy") await sleep(100);
  return state === "ready" && (await runsOn(url, clusterDir(dataDir))) ? { pid, url } : null;
}

/** A copy of a live data directory names the original's server, which must be left alone. */
async function runsOn(url: string, cluster: string): Promise<boolean> {
  const marker = `marker-${randomUUID()}`;
  const client = new pg.Client(url);
  await client.connect();
  try {
    await writeFile(path.join(cluster, marker), "");
    return (
      (await client.query("SELECT FROM pg_ls_dir('.') AS name WHERE name = $1", [marker])).rowCount === 1
    );
  } finally {
    await client.end();
    await rm(path.join(cluster, marker), { force: true });
  }
}

/** Ends a server that outlived the process which started it. */
export async function stopOrphan(dataDir: string): Promise<void> {
  const orphan = await findRunningPostgres(dataDir);
  if (!orphan) {
    // After a reboot the id may be another program's, and PostgreSQL would refuse to start. Its check
    // of shared memory still keeps two servers off one cluster.
    await rm(pidFile(dataDir), { force: true });
    return;
  }
  process.kill(orphan.pid, "SIGINT");
  const deadline = Date.now() + STOP_WAIT_MS;
  while (existsSync(pidFile(dataDir))) {
    if (Date.now() > deadline)
      throw new Error(`An earlier PostgreSQL (process ${orphan.pid}) does not stop.`);
    await sleep(50);
  }
}
