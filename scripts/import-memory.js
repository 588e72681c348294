// Imports a made-up p.d log of a million rows into a new demo, and fails if memory grows with the file.
// Run `npm run build` first. Usage: node scripts/import-memory.js [ROWS]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, existsSync } from "node:fs";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./run.js";

const ROWS = Number(process.argv[2] ?? 1_000_000);
const HEAP_LIMIT_MB = 192;
const ALLOWED_GROWTH = 1.25;
const REPORTER = `data:text/javascript,setInterval(() => console.error("rss", process.memoryUsage.rss()), 500).unref()`;

const direct = path.join(ROOT, "dist/direct.js");
const scratch = await mkdtemp(path.join(tmpdir(), "direct-import-"));
const [file, dataDir] = [path.join(scratch, "pd.csv"), path.join(scratch, "data")];

function* lines() {
  yield "username,patientName,medicalRecordNumber,uniquePlanName,planName,logDate,logEvent\n";
  for (let row = 0; row < ROWS; row++) {
    const time = new Date(Date.UTC(2020, 0, 1) + row * 150_000).toISOString().slice(0, 19);
    const mrn = Math.floor(row / 40);
    yield `dreyes,"Example, Number ${mrn}",${mrn},${mrn}-1,Scalp,${time},Plan Save\n`;
  }
}

async function createDemo() {
  const server = spawn(process.execPath, [direct, "serve", "--demo", "--port", "0", "--data-dir", dataDir], {
    stdio: "ignore",
  });
  const ended = once(server, "exit");
  while (!existsSync(path.join(dataDir, "demo.json")) && server.exitCode === null) await sleep(200);
  server.kill();
  await ended;
}

async function measureImport() {
  const options = [`--max-old-space-size=${HEAP_LIMIT_MB}`, "--import", REPORTER];
  const command = [direct, "import", file, "--source", "pd", "--site", "1", "--data-dir", dataDir];
  const child = spawn(process.execPath, [...options, ...command], { stdio: ["ignore", "inherit", "pipe"] });
  const ended = once(child, "exit");
  const samples = [];
  for await (const line of createInterface(child.stderr)) {
    if (line.startsWith("rss ")) samples.push(Math.round(Number(line.slice(4)) / 1024 ** 2));
    else console.error(line);
  }
  await ended;
  if (child.exitCode !== 0) throw new Error("The import failed");
  return samples;
}

try {
  // The embedded PostgreSQL may run as another user.
  await chmod(scratch, 0o755);
  await Promise.all([pipeline(lines(), createWriteStream(file)), createDemo()]);
  const start = Date.now();
  const samples = await measureImport();
  const half = Math.ceil(samples.length / 2);
  const [early, late] = [Math.max(...samples.slice(0, half)), Math.max(...samples.slice(half))];
  console.log(
    `${ROWS} rows in ${Math.round((Date.now() - start) / 1000)} s. Peak memory: ${early} MB in the first half, ${late} MB in the second.`,
  );
  if (late > early * ALLOWED_GROWTH) process.exitCode = 1;
} finally {
  await rm(scratch, { recursive: true, force: true });
}
