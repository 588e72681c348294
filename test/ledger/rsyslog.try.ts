// Run by scripts/try-rsyslog.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { readLedger } from "@/lib/ledger/read-ledger";
import { sealPending } from "@/lib/ledger/sealer";
import { dispatch } from "@/lib/monitoring/delivery/courier";
import { dataPath } from "@/lib/platform/data-path";
import { presentSealed } from "@/lib/review/feed/read-feed";
import { createClinic, sql, withSettings } from "../support";
import { identity } from "./receivers";
import { writeEntries } from "./support";

const PATIENTLY = { timeout: 30_000 };
const read = (name: string) => (existsSync(dataPath(name)) ? readFileSync(dataPath(name), "utf8") : "");

/** Port 0 takes a free one. */
async function startRsyslog(port: number) {
  const files = {
    "cert.pem": identity.cert,
    "key.pem": identity.key,
    port: "",
    "rsyslog.conf": `
      global(maxMessageSize="256k" defaultNetstreamDriverCAFile="${dataPath("cert.pem")}"
        defaultNetstreamDriverCertFile="${dataPath("cert.pem")}" defaultNetstreamDriverKeyFile="${dataPath("key.pem")}")
      module(load="imtcp" streamDriver.name="gtls" streamDriver.mode="1" streamDriver.authMode="anon")
      input(type="imtcp" address="127.0.0.1" port="${port}" listenPortFileName="${dataPath("port")}" ruleset="direct")
      template(name="parsed" type="string"
        string="%protocol-version% %syslogfacility% %app-name% %timereported:::date-rfc3339% %msgid% %msg%\\n")
      ruleset(name="direct") { action(type="omfile" file="${dataPath("received")}" template="parsed") }`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(dataPath(name), text);
  const child = spawn("rsyslogd", ["-n", "-iNONE", "-f", dataPath("rsyslog.conf")], { stdio: "inherit" });
  const ended = once(child, "close");
  const stop = async () => void (child.kill(), await ended);
  onTestFinished(stop);
  if (port === 0) await expect.poll(() => read("port"), PATIENTLY).not.toBe("");
  return { port: Number(read("port")), stop };
}

test("rsyslog parses every entry, in order, across an outage", async () => {
  withSettings({ DIRECT_DELIVERY_ALLOWED_NETWORKS: "127.0.0.1" });
  const { site, manager } = await createClinic();
  const { port, stop } = await startRsyslog(0);
  const destination = {
    name: "rsyslog",
    kind: "syslog",
    address: `127.0.0.1:${port}`,
    certificate: identity.cert,
  };
  await manager.post(`${site.path}/destinations`, destination);
  async function deliver() {
    await sql("UPDATE destination SET retry_at = NULL");
    await sealPending();
    await Promise.all(await dispatch(new AbortController().signal));
    return (await manager.get(`${site.path}/destinations`)).body.destinations[0];
  }

  await writeEntries(site, 1200);
  await writeEntries(site, 1, { parameters: { name: "Größe\n注文".repeat(250) } });
  expect(await deliver()).toMatchObject({ status: "active", delivered: 1202 });
  await stop();
  await writeEntries(site, 10);
  expect(await deliver()).toMatchObject({ status: "failing", delivered: 1202 });
  await startRsyslog(port);
  await expect.poll(deliver, PATIENTLY).toMatchObject({ status: "active", delivered: 1212 });

  const expected = (await readLedger(site.id, 0, 2000))
    .map(presentSealed)
    .map((entry) => `1 13 decimal-direct ${entry.timestamp} ${entry.event} ${JSON.stringify(entry)}`);
  await expect.poll(() => read("received").trimEnd().split("\n").length, PATIENTLY).toBe(1212);
  expect(read("received").trimEnd().split("\n")).toEqual(expected);
});
