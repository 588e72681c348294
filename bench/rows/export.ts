import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { STORED_ENTRY_COLUMNS } from "@/lib/log/stored-entry";
import { pool } from "@/lib/platform/database";
import { asProgram, type Client } from "../client";
import { managerOf, STAFF } from "../data/cast";
import { MAX_SEALED } from "../data/generate";
import { alternate, type Pairs, percentile, report, reportRatio, timed } from "../figures";
import { memoryOf, sampleDuring } from "../programs";
import type { Row } from "./row";

const PROBE_PAUSE_MS = 20;

export async function download({ url, headers }: Client, format: string): Promise<IncomingMessage> {
  const request = get(`${url}/api/v1/logs/export?format=${format}`, { headers });
  const [response] = (await once(request, "response")) as [IncomingMessage];
  if (response.statusCode !== 200) throw new Error(`The export gave ${String(response.statusCode)}`);
  return response;
}

async function readLines(response: IncomingMessage, expected: number): Promise<void> {
  let lines = 0;
  for await (const chunk of response as AsyncIterable<Buffer>)
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  if (lines < expected) throw new Error(`The export has ${lines} lines for ${expected} entries`);
}

export function exporting(format: string): Row {
  return async ({ size, rounds, requests, dataSets, serve }) => {
    const entries = Math.min(size, MAX_SEALED);
    const server = await serve(await dataSets.ofSize(entries));
    const [staff, manager] = [await asProgram(server.url, STAFF), await asProgram(server.url, managerOf(1))];
    const probe = () => timed(() => manager.text("/api/v1/logs?site=1"));
    await sampleDuring(sleep(requests), 0, probe);

    const idleMemory = await memoryOf(server.process);
    const memory: number[] = [];
    const others: Pairs = { work: [], baseline: [] };
    const rates = await alternate(rounds, {
      async work() {
        others.baseline.push(
          percentile(await sampleDuring(sleep(requests * 2), PROBE_PAUSE_MS, probe), 0.99),
        );
        const reading = timed(async () => readLines(await download(staff, format), entries));
        const [waits, sizes] = await Promise.all([
          sampleDuring(reading, PROBE_PAUSE_MS, probe),
          sampleDuring(reading, 100, () => memoryOf(server.process)),
        ]);
        others.work.push(percentile(waits, 0.99));
        memory.push(Math.max(...sizes) - idleMemory);
        return (entries * 1000) / (await reading);
      },
      async baseline() {
        // The driver receives the data and drops it.
        const copy = `COPY (SELECT ${STORED_ENTRY_COLUMNS} FROM log_entry e ORDER BY 2 DESC, 1 DESC) TO STDOUT CSV`;
        return (entries * 1000) / (await timed(() => pool().query(copy)));
      },
    });
    const name = `Export of ${entries.toLocaleString("en-US")} as ${format}`;
    reportRatio(name, rates, "/s", format === "csv" ? { atLeast: 0.1 } : undefined);
    report(`${name}: memory above idle`, memory, " MB", { atMost: 100 });
    reportRatio(`${name}: a first page's p99`, others, " ms", { atMost: 3 });
  };
}
