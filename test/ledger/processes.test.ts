import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "esbuild";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { checkDatabase } from "@/lib/ledger/check/check-database";
import { openCheckpoint } from "@/lib/ledger/checkpoint";
import { readHead } from "@/lib/ledger/heads";
import { sealPending } from "@/lib/ledger/sealer";
import { parseKeys } from "@/lib/ledger/signed-note";
import { dataPath } from "@/lib/platform/data-path";
import { currentKey, keysFor } from "@/lib/platform/keys";
import { signerOf } from "@/lib/platform/signing";
import { createSite, createStaff, sql } from "../support";

const KILLS = 8;
const PATIENTLY = { timeout: 60_000, interval: 10 };

let sites, staff;
const acknowledged: string[] = [];

beforeAll(async () => {
  symlinkSync(path.resolve("node_modules"), dataPath("node_modules"), "junction");
  await build({
    entryPoints: [path.join(import.meta.dirname, "server.ts")],
    outfile: dataPath("server.mjs"),
    ...{ bundle: true, platform: "node", format: "esm", packages: "external" },
  });
  sites = await Promise.all([1, 2, 3, 4].map(() => createSite()));
  staff = await createStaff();
});

function startServer(name: string, settings = {}) {
  const child = spawn(
    process.execPath,
    [dataPath("server.mjs"), JSON.stringify({ sites, staffId: staff.id })],
    {
      env: { ...process.env, PGAPPNAME: name, ...settings },
    },
  );
  const server = {
    errors: "",
    written: 0,
    ended: once(child, "close"),
    kill: () => (child.kill("SIGKILL"), server.ended),
  };
  child.stdout
    .setEncoding("utf8")
    .on("data", (text) => (server.written += acknowledged.push(...text.trim().split("\n"))));
  child.stderr.setEncoding("utf8").on("data", (text) => (server.errors += text));
  onTestFinished(async () => void (await server.kill()));
  return server;
}

const connectionsOf = (name: string, condition = "true") =>
  sql(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE $1 AND ${condition}`,
    name,
  );

/** A killed server's last statements may still be running. */
const untilGone = () => expect.poll(() => connectionsOf("server%"), PATIENTLY).toEqual([]);

function follow(query: string) {
  const reader = { entries: [], next: "0" };
  return Object.assign(reader, {
    async catchUp() {
      for (let more = true; more;) {
        const { body } = await staff.sendOnly("GET", `/logs/feed?limit=200&after=${reader.next}${query}`);
        reader.entries.push(...body.entries);
        [reader.next, more] = [body.next, body.entries.length === 200];
      }
    },
  });
}

test("16 writers on two servers, killed again and again while they seal, lose and repeat nothing", async () => {
  // Holds the sealer in mid-batch, and again in mid-commit, long enough to be killed there.
  await sql(`
    CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.06); RETURN NULL; END';
    CREATE TRIGGER in_batch AFTER INSERT ON ledger_leaf EXECUTE FUNCTION linger();
    CREATE CONSTRAINT TRIGGER in_commit AFTER UPDATE ON ledger_head INITIALLY DEFERRED
      FOR EACH ROW WHEN (NEW.ledger = 0) EXECUTE FUNCTION linger()`);
  const [all, one] = [follow(""), follow(`&site=${sites[0].id}`)];
  const reading = { on: true };
  const readers = (async () => {
    while (reading.on) await Promise.all([all.catchUp(), one.catchUp(), sleep(150)]);
  })();

  const servers = [startServer("server0"), startServer("server1")];
  for (let kill = 0; kill < KILLS; kill++) {
    const [index, name] = [kill % 2, `server${kill % 2}`];
    await expect.poll(() => servers.every(({ written }) => written > 0), PATIENTLY).toBe(true);
    const sealing = `wait_event = 'PgSleep' AND query ${kill % 4 < 2 ? "=" : "<>"} 'COMMIT'`;
    await expect.poll(() => connectionsOf(name, sealing), PATIENTLY).toHaveLength(1);
    await servers[index].kill();
    expect(servers[index].errors).toBe("");
    servers[index] = startServer(name);
  }
  await Promise.all(servers.map((server) => server.kill()));
  await untilGone();
  reading.on = false;
  await readers;
  expect(all.entries.length).toBeGreaterThan(100);

  await sql("DROP FUNCTION linger CASCADE");
  await sealPending();
  await Promise.all([all.catchUp(), one.catchUp()]);
  for (const [{ entries }, condition] of [
    [all, "true"],
    [one, `${sites[0].id} = ANY(audience)`],
  ]) {
    const committed = await sql(`SELECT id FROM log_entry WHERE ${condition} ORDER BY id`);
    expect(entries.map(({ id }) => id).sort()).toEqual(committed.map(({ id }) => id));
    expect(entries.map(({ sequence }) => sequence)).toEqual(committed.map((_, index) => index + 1));
  }
  const requests = new Set(all.entries.map(({ requestId }) => requestId));
  expect(acknowledged.filter((requestId) => !requests.has(requestId))).toEqual([]);
  const names = all.entries.map(({ parameters }) => parameters.name);
  expect([names.includes("slow"), names.includes("rolled back")]).toEqual([true, false]);
  expect((await checkDatabase()).findings.faults).toEqual([]);
});

test("after a rotation the old key can go, and its checkpoints still verify", async () => {
  const quiet = await createSite();
  await staff.patch(quiet.path, { name: "Quiet" });
  await sealPending();
  const old = (await readHead(quiet.id)).checkpoint;
  const [oldKey] = parseKeys((await staff.get("/logs/key")).body.toString());

  const fresh = randomBytes(32).toString("base64");
  for (const keys of [`${fresh},${currentKey("signing").secret.toString("base64")}`, fresh]) {
    const before = (await readHead(0)).size;
    const server = startServer("server", { DIRECT_SIGNING_KEYS: keys });
    await expect.poll(async () => server.errors || (await readHead(0)).size > before, PATIENTLY).toBe(true);
    await server.kill();
    await untilGone();
    // A key that someone slips into the table must never be published.
    await sql("INSERT INTO signing_key VALUES ($1, $2)", randomBytes(32).toString("base64"), "not endorsed");
  }

  // This process now takes the new key alone.
  const secret = Buffer.from(fresh, "base64");
  keysFor("signing").splice(0, 1, { secret });
  const published = parseKeys((await staff.get("/logs/key")).body.toString());
  expect(published).toEqual([signerOf({ secret }).publicKey, oldKey]);
  const [before, after] = [old, (await readHead(quiet.id)).checkpoint].map((note) =>
    openCheckpoint(note, published),
  );
  expect(before.key).toEqual(oldKey);
  expect(after).toEqual({ ...before, key: published[0] });
  expect((await checkDatabase()).findings.faults).toEqual([]);
});
