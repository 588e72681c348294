import { rename, writeFile } from "node:fs/promises";
import { dataPath } from "@/lib/platform/data-path";

/** Writes a file in the data directory that only its owner can read, and nobody sees half-written. */
export async function writePrivateFile(name: string, content: string): Promise<void> {
  const draft = dataPath(`${name}.draft`);
  await writeFile(draft, content, { mode: 0o600, flush: true });
  await rename(draft, dataPath(name));
}
