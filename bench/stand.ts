import { randomBytes } from "node:crypto";
import { copyFile, mkdtemp, rm } from "node:fs/promises";
import path from "node:path";
import { lockDataDir } from "@/cli/data-directory";
import type { Defer } from "@/cli/teardown";
import { checkKeys } from "@/lib/platform/check-keys";
import { configure } from "@/lib/platform/config";
import { dataPath } from "@/lib/platform/data-path";
import { closeDatabase, pool } from "@/lib/platform/database";
import { startEmbeddedPostgres } from "@/lib/platform/embedded-postgres";
import { createMissingKeys } from "@/lib/platform/keys";
import { migrate } from "@/lib/platform/migrate";
import { DAY_MS } from "@/lib/platform/time";
import { generate } from "./data/generate";
import { DIRECT, HOST, type Server, startServer } from "./programs";

export const WEBHOOK_AUTHORIZATION = `Bearer ${randomBytes(24).toString("hex")}`;

/** Pages show the last 30 days, so a data set that ends long before today is made again. */
const KEPT_FOR_MS = DAY_MS;

const SETTINGS = {
  AUTH0_WEBHOOK_AUTHORIZATION: WEBHOOK_AUTHORIZATION,
  DIRECT_REQUESTS_PER_MINUTE: "100000000",
  DIRECT_LOG_LEVEL: "warn",
};

/** Takes a directory for the keys. No setting of a real installation may reach a run, which would then act on it. */
export async function useDirectory(directory: string, defer: Defer): Promise<void> {
  for (const name of Object.keys(process.env))
    if (/^(DIRECT|DATABASE|AUTH0|SMTP)_/.test(name)) Reflect.deleteProperty(process.env, name);
  const unlock = await lockDataDir(directory);
  if (!unlock) throw new Error(`Another run is using ${directory}`);
  defer(unlock);
  configure({ DIRECT_DATA_DIR: directory });
  createMissingKeys();
  defer(closeDatabase);
}

/** Points this process's own queries at a database. */
export async function connectTo(databaseUrl: string): Promise<void> {
  await closeDatabase();
  configure({ DATABASE_URL: databaseUrl });
}

export async function fillDatabase(databaseUrl: string, size: number): Promise<void> {
  await connectTo(databaseUrl);
  await migrate(databaseUrl, path.resolve("prisma/migrations"));
  await checkKeys();
  await generate(size);
}

/** `direct serve` as it ships, with its sealer and its other background work. */
export async function startDirect(
  defer: Defer,
  settings: Record<string, string>,
  flags: string[] = [],
): Promise<Server> {
  const dataDir = await mkdtemp(dataPath("server-"));
  defer(() => rm(dataDir, { recursive: true, force: true }));
  await copyFile(dataPath("keys.json"), path.join(dataDir, "keys.json"));
  const args = [...flags, DIRECT, "serve", "--host", HOST, "--data-dir", dataDir];
  return startServer(defer, args, { ...SETTINGS, ...settings });
}

/** The embedded PostgreSQL, with its settings as they ship. It keeps one database for each size of log. */
export class DataSets {
  private constructor(private readonly home: string) {}

  static async open(directory: string, defer: Defer): Promise<DataSets> {
    await useDirectory(directory, defer);
    const postgres = await startEmbeddedPostgres(directory);
    defer(() => closeDatabase().then(() => postgres.stop()));
    return new DataSets(postgres.url);
  }

  /** Gives its URL. */
  async ofSize(size: number): Promise<string> {
    const name = `entries_${size}`;
    // The comment is set last, so it marks a data set as complete.
    const [found] = await this.administer(
      `SELECT shobj_description(oid, 'pg_database') AS made FROM pg_database WHERE datname = '${name}'`,
    );
    if (Date.now() - Number(found?.made ?? 0) < KEPT_FOR_MS) return this.urlOf(name);

    console.error(`Generating ${size.toLocaleString("en-US")} entries…`);
    await fillDatabase(await this.create(name, "template0"), size);
    await this.administer(`COMMENT ON DATABASE ${name} IS '${Date.now()}'`);
    await this.administer("CHECKPOINT");
    return this.urlOf(name);
  }

  /** For work that writes, so that the next run finds the data set as it was. */
  async copyOf(size: number, defer: Defer): Promise<string> {
    await this.ofSize(size);
    defer(() => this.administer("DROP DATABASE IF EXISTS scratch (FORCE)"));
    return this.create("scratch", `entries_${size}`);
  }

  private async create(name: string, template: string): Promise<string> {
    await this.administer(`DROP DATABASE IF EXISTS ${name} (FORCE)`);
    await this.administer(`CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
    return this.urlOf(name);
  }

  private async administer(statement: string): Promise<Record<string, string | null>[]> {
    await connectTo(this.home);
    return (await pool().query<Record<string, string | null>>(statement)).rows;
  }

  private urlOf(name: string): string {
    return new URL(name, this.home).href;
  }
}
