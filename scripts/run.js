import { spawn } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const STOP_SIGNALS = /** @type {const} */ (["SIGINT", "SIGTERM"]);

const OFFLINE = {
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  PRISMA_HIDE_UPDATE_MESSAGE: "1",
  // Any existing file keeps Prisma from downloading an engine that `generate` never uses.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

/**
 * Runs a program in the checkout and passes stop signals on to it. If it fails, so does this process.
 * @param {string} program On the PATH, or one that a dependency installs.
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, toStderr?: boolean }} [options]
 * @returns {Promise<void>}
 */
export function run(program, args, { env = {}, toStderr = false } = {}) {
  const PATH = [path.join(ROOT, "node_modules", ".bin"), process.env.PATH].join(path.delimiter);
  const child = spawn(program, args, {
    cwd: ROOT,
    env: { ...process.env, ...OFFLINE, ...env, PATH },
    stdio: ["ignore", toStderr ? process.stderr : "inherit", "inherit"],
  });
  const forward = (/** @type {NodeJS.Signals} */ signal) => child.kill(signal);
  for (const signal of STOP_SIGNALS) process.on(signal, forward);

  return new Promise((resolve, reject) => {
    child.once("error", reject).once("exit", (status) => {
      for (const signal of STOP_SIGNALS) process.off(signal, forward);
      if (status !== 0 || child.killed) {
        console.error(`\`${[program, ...args].join(" ")}\` did not succeed.`);
        process.exit(1);
      }
      resolve();
    });
  });
}
