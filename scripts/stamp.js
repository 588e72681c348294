import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./run.js";

const NOT_AN_INPUT = /\.test\.tsx?$|^lib\/platform\/generated$/;

/**
 * @param {string} name A file or folder, from the checkout's root. It need not exist.
 * @returns {string[]}
 */
function filesIn(name) {
  const stats = statSync(path.join(ROOT, name), { throwIfNoEntry: false });
  if (!stats || NOT_AN_INPUT.test(name)) return [];
  if (!stats.isDirectory()) return [name];
  return readdirSync(path.join(ROOT, name)).flatMap((child) => filesIn(`${name}/${child}`));
}

/** @param {string[]} inputs */
function contentHash(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn).sort()) {
    const content = readFileSync(path.join(ROOT, file));
    hash.update(`${file}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex");
}

/**
 * A step that is done while its inputs hold what they held when it last succeeded.
 * The stamp lies among the output, so deleting the output repeats the step.
 * @param {{ inputs: string[], outputDir: string, make: () => Promise<void> }} step
 */
export function stamped({ inputs, outputDir, make }) {
  const stamp = path.join(ROOT, outputDir, ".stamp");
  return {
    isDone: () => existsSync(stamp) && readFileSync(stamp, "utf8") === contentHash(inputs),
    async make() {
      const hash = contentHash(inputs);
      rmSync(stamp, { force: true });
      await make();
      writeFileSync(stamp, hash);
    },
  };
}
