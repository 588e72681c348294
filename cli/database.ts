import { existsSync } from "node:fs";
import { checkKeys } from "@/lib/platform/check-keys";
import { config, configure } from "@/lib/platform/config";
import { closeDatabase, pool } from "@/lib/platform/database";
import { startEmbeddedPostgres } from "@/lib/platform/embedded-postgres";
import { clusterDir } from "@/lib/platform/embedded-postgres-cluster";
import { findRunningPostgres } from "@/lib/platform/embedded-postgres-running";
import { migrate } from "@/lib/platform/migrate";
import { SettingError } from "@/lib/platform/settings";
import { chooseDataDir, lockDataDir } from "./data-directory";
import { describeFailure } from "./exit";
import { MIGRATIONS_DIR } from "./package-paths";
import { type Defer, withTeardown } from "./teardown";

/** Connects to DATABASE_URL, or else starts the embedded PostgreSQL of a data directory that we have locked. */
export async function openDatabase(dataDir: string, defer: Defer): Promise<string> {
  const external = config().databaseUrl;
  if (external) return connect(external, defer);
  const embedded = await startEmbeddedPostgres(dataDir);
  defer(() => embedded.stop());
  return connect(embedded.url, defer);
}

/** For a command that works on an existing installation, whether or not a server is running on it. */
export function withDatabase<Result>(
  options: { dataDir?: string },
  work: () => Promise<Result>,
): Promise<Result> {
  return withTeardown(async (defer) => {
    const dataDir = chooseDataDir(options);
    const url = await (config().databaseUrl ? openDatabase(dataDir, defer) : joinOrStart(dataDir, defer));
    await requireInstallation();
    await migrate(url, MIGRATIONS_DIR);
    await checkKeys();
    return work();
  });
}

/** Otherwise a wrong or wiped database would be given empty tables, and then pass every check. */
async function requireInstallation(): Promise<void> {
  const { rowCount } = await pool().query("SELECT WHERE to_regclass('installation') IS NOT NULL");
  if (!rowCount)
    throw new Error("This database has never been used by Direct. Check DATABASE_URL or --data-dir.");
}

async function joinOrStart(dataDir: string, defer: Defer): Promise<string> {
  if (!existsSync(clusterDir(dataDir))) {
    throw new Error(`There is no database in ${dataDir}. Give --data-dir, or set DATABASE_URL.`);
  }
  const unlock = await lockDataDir(dataDir);
  if (unlock) {
    defer(unlock);
    return openDatabase(dataDir, defer);
  }
  const running = await findRunningPostgres(dataDir);
  if (!running) throw new Error(`Another process holds ${dataDir}, but its database is not up. Try again.`);
  return connect(running.url, defer);
}

async function connect(url: string, defer: Defer): Promise<string> {
  configure({ DATABASE_URL: url });
  defer(closeDatabase);
  try {
    await pool().query("SELECT 1");
  } catch (cause) {
    throw new SettingError(`The database at DATABASE_URL cannot be reached: ${describeFailure(cause)}`, {
      cause,
    });
  }
  return url;
}
