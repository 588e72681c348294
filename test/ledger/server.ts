// A server without its pages: eight writers and a sealer. It prints the id of each request that has committed.
import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { perform } from "@/lib/action/perform";
import { callerFor } from "@/lib/auth/caller";
import { startSealer } from "@/lib/ledger/start-sealer";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { checkKeys } from "@/lib/platform/check-keys";
import { transaction } from "@/lib/platform/database";
import { updateSite } from "@/lib/sites/update-site";

const { sites, staffId } = JSON.parse(process.argv[2]);

async function write(writer: number, turn: number) {
  const site = sites[(writer + turn) % sites.length];
  const context = localContext();
  const inTransaction = (name, then) =>
    transaction(async (tx) => {
      const entry = { event: "site.created", outcome: "success", actor: null, route: null };
      await append(tx, context, { ...entry, scope: { site }, parameters: { name } });
      await then();
    });

  if (turn % 7 === writer % 7) {
    await inTransaction("rolled back", () => Promise.reject(new Error())).catch(() => undefined);
    return;
  }
  if (turn % 5 === writer % 5) await inTransaction("slow", () => sleep(400));
  else
    await perform(
      updateSite,
      { siteId: site.id, name: context.requestId },
      await callerFor(staffId),
      context,
    );
  writeSync(1, `${context.requestId}\n`);
}

await checkKeys();
await startSealer();
for (let writer = 0; writer < sites.length * 2; writer++) {
  void (async () => {
    for (let turn = 0; ; turn++) await write(writer, turn);
  })();
}
