import assert from "node:assert/strict";
import { db } from "@/lib/platform/database";
import { asProgram } from "../client";
import { managerOf } from "../data/cast";
import type { Server } from "../programs";
import { UPSTREAM_HEADER } from "./nginx";

const [SENDERS, CHANGES_EACH] = [16, 150];

/** The site's entries must tell its whole story: each begins where the last ended, and the last is how it is now. */
async function checkStory(siteId: number, since: Date, acknowledged: string[]): Promise<void> {
  const entries = await db().logEntry.findMany({
    where: { siteId, event: "site.info_updated", timestamp: { gte: since } },
    orderBy: [{ timestamp: "asc" }, { id: "asc" }],
  });
  const changes = entries.flatMap((entry) => entry.changes as { before: string; after: string }[]);
  const logged = changes.map(({ after }) => after);
  const lost = acknowledged.filter((city) => !logged.includes(city));
  assert.deepEqual(lost, [], "Acknowledged changes have no entry");
  const { city } = await db().site.findUniqueOrThrow({ where: { id: siteId } });
  assert.deepEqual([...changes.slice(1).map(({ before }) => before), city], logged);
}

/** Kills a server when half of the changes are sent. Says what became of them. */
export async function killUnderLoad(balancer: string, victim: Server): Promise<string> {
  const since = new Date();
  let [sent, byVictim] = [0, 0];

  async function keepChanging(siteId: number): Promise<string[]> {
    const manager = await asProgram(balancer, managerOf(siteId));
    const acknowledged: string[] = [];
    for (let turn = 0; turn < CHANGES_EACH; turn++) {
      const city = `City ${++sent}`;
      if (sent === (SENDERS * CHANGES_EACH) / 2) victim.process.kill("SIGKILL");
      const response = await manager
        .send("PATCH", `/api/v1/sites/${siteId}`, { address: { city } })
        .catch(() => null);
      await response?.body?.cancel();
      if (!response?.ok) continue;
      acknowledged.push(city);
      if (response.headers.get(UPSTREAM_HEADER) === new URL(victim.url).host) byVictim++;
    }
    assert.ok(acknowledged.length > CHANGES_EACH * 0.9, "The other server did not take over");
    return acknowledged;
  }

  const bySite = await Promise.all(Array.from({ length: SENDERS }, (_, index) => keepChanging(index + 1)));
  assert.ok(byVictim > 0 && victim.process.signalCode === "SIGKILL", "The server was not killed at work");
  for (const [index, acknowledged] of bySite.entries()) await checkStory(index + 1, since, acknowledged);
  return `${sent} sent, ${bySite.flat().length} acknowledged, ${byVictim} of them by the killed server`;
}
