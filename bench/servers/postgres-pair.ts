import type { ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chown, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import pg from "pg";
import type { Defer } from "@/cli/teardown";
import { postgresPrograms } from "@/lib/platform/embedded-postgres-programs";
import { freePort, HOST, start, succeeded, until } from "../programs";

export interface Postgres {
  url: string;
  process: ChildProcess;
}

/** The first column of the first row. */
export async function ask(
  { url }: Pick<Postgres, "url">,
  query: string,
  ...values: unknown[]
): Promise<unknown> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<unknown[]>({ text: query, values, rowMode: "array" })).rows[0]?.[0];
  } finally {
    await client.end();
  }
}

/** A new primary and its streaming standby, from the programs in `binDir`. */
export async function startPostgresPair(
  binDir: string,
  defer: Defer,
): Promise<Record<"primary" | "standby", Postgres>> {
  const { account } = await postgresPrograms();
  const cwd = await mkdtemp(path.join(tmpdir(), "direct-postgres-"));
  defer(() => rm(cwd, { recursive: true, force: true }));
  const password = randomBytes(24).toString("hex");
  await writeFile(path.join(cwd, "password"), password);
  if (account) await chown(cwd, account.uid, account.gid);

  const env = { NODE_ENV: process.env.NODE_ENV, LC_ALL: "C.UTF-8", PGPASSWORD: password };
  const run = (program: string, ...args: string[]) =>
    start(defer, path.join(binDir, program), args, { ...account, cwd, env });

  async function serve(name: string): Promise<Postgres> {
    const port = String(await freePort());
    const process = run("postgres", "-D", name, "-h", HOST, "-p", port, "-k", "", "--log_min_messages=panic");
    const url = `postgresql://direct:${password}@${HOST}:${port}/postgres`;
    await until(`the ${name} answers`, async () => (await ask({ url }, "SELECT true")) === true);
    return { url, process };
  }

  await succeeded(
    run("initdb", "-D", "primary", "-U", "direct", "--pwfile=password", "--auth=scram-sha-256"),
  );
  const primary = await serve("primary");
  const source = ["-h", HOST, "-p", new URL(primary.url).port, "-U", "direct"];
  await succeeded(
    run("pg_basebackup", ...source, "-D", "standby", "--write-recovery-conf", "--checkpoint=fast"),
  );
  return { primary, standby: await serve("standby") };
}
