import { mkdirSync, readlinkSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./run.js";

// A symlink to a process id: it is made, with its content, in one step or not at all.
const LOCK = path.join(ROOT, "dist", ".building");

/** @param {unknown} error */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;

function tryToLock() {
  try {
    symlinkSync(String(process.pid), LOCK);
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

function isAbandoned() {
  try {
    const holder = Number(readlinkSync(LOCK));
    process.kill(holder, 0);
    return holder === process.pid;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/**
 * Commands that start together in one checkout take turns to build.
 * @param {() => Promise<void>} work
 */
export async function withBuildLock(work) {
  mkdirSync(path.dirname(LOCK), { recursive: true });
  for (let tries = 0; !tryToLock(); tries++) {
    if (isAbandoned()) rmSync(LOCK, { force: true });
    else if (tries === 0) console.error(`Waiting for another build (${LOCK})…`);
    await sleep(200);
  }
  const unlock = () => rmSync(LOCK, { force: true });
  process.once("exit", unlock);
  await work();
  process.off("exit", unlock);
  unlock();
}
