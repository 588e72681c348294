import { pool } from "@/lib/platform/database";
import { repeat } from "@/lib/platform/repeat";
import { hasBacklog } from "./queue";
import { sealNext, signWithCurrentKey } from "./sealer";

/** Short enough to seal well within two seconds, long enough that a busy log is sealed in large batches. */
const PAUSE_MS = 250;

/** Seals in the background. Every server runs one, and they take turns. */
export async function startSealer(): Promise<() => Promise<void>> {
  await signWithCurrentKey();
  return repeat("Sealing", PAUSE_MS, async () => (await sealNext()) && hasBacklog(pool()));
}
