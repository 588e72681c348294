import { Problem } from "@/lib/action/problem";
import { lockName, type Tx } from "@/lib/platform/database";

/** Files are imported one at a time for each owner. Waiting holds a connection, so it is not done for long. */
export async function takeImportTurn(tx: Tx, owner: string, patience = "20s"): Promise<void> {
  await tx.$executeRaw`SELECT set_config('lock_timeout', ${patience}, true)`;
  await lockName(tx, `imports of ${owner}`).catch((error: unknown) => {
    if (!/55P03|lock timeout/.test(String(error))) throw error;
    throw new Problem(
      409,
      "import_running",
      "Another import is still running. Send this file again when it has ended.",
    );
  });
  await tx.$executeRaw`SET LOCAL lock_timeout TO DEFAULT`;
}
