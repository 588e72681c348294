import { createWriteStream } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { dataPath } from "@/lib/platform/data-path";
import { asProgram } from "../client";
import { STAFF } from "../data/cast";
import { MAX_SEALED } from "../data/generate";
import { alternate, report, reportRatio, timed } from "../figures";
import { baselineFile, DIRECT, memoryOf, sampleDuring, start, succeeded } from "../programs";
import { download } from "./export";
import type { Row } from "./row";

export const verify: Row = async ({ size, rounds, dataSets, defer, serve }) => {
  const entries = Math.min(size, MAX_SEALED);
  const staff = await asProgram((await serve(await dataSets.ofSize(entries))).url, STAFF);
  const [bundle, key] = [dataPath("bundle.jsonl"), dataPath("public-key.txt")];
  defer(() => rm(bundle, { force: true }));
  await pipeline(await download(staff, "bundle"), createWriteStream(bundle, { flush: true }));
  await writeFile(key, await staff.text("/api/v1/logs/key"));

  const halfway: number[] = [];
  const peaks: number[] = [];
  const rateOf = (ms: number) => (entries * 1000) / ms;
  const rates = await alternate(rounds, {
    async work() {
      const child = start(defer, process.execPath, [DIRECT, "verify", bundle, "--key", key]);
      const running = timed(() => succeeded(child));
      const sizes = await sampleDuring(running, 50, () => memoryOf(child));
      halfway.push(Math.max(...sizes.slice(0, Math.ceil(sizes.length / 2))));
      peaks.push(Math.max(...sizes));
      return rateOf(await running);
    },
    baseline: () =>
      timed(() => succeeded(start(defer, process.execPath, [baselineFile("hash-lines"), bundle]))).then(
        rateOf,
      ),
  });
  const name = `Verifying ${entries.toLocaleString("en-US")}`;
  reportRatio(name, rates, "/s", { atLeast: 0.25 });
  report(`${name}: peak memory in the first half`, halfway, " MB");
  report(`${name}: peak memory`, peaks, " MB");
};
