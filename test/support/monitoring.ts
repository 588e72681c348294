import { insertEntries } from "@/lib/log/insert-entries";
import { db } from "@/lib/platform/database";
import { MINUTE_MS } from "@/lib/platform/time";
import { foreignEntry } from "@/lib/sources/foreign-entry";

export { catchUp } from "@/cli/demo/seed/monitoring";

export const minutesAgo = (minutes: number) => new Date(Date.now() - minutes * MINUTE_MS);

/** Writes entries that no request can make, such as those of an hour ago or of another source. */
export async function plant(...facts: object[]) {
  const entries = facts.map(({ timestamp = new Date(), ...rest }) =>
    foreignEntry({ source: "direct", outcome: "success", timestamp, recordedAt: timestamp, ...rest }),
  );
  await insertEntries(db(), entries);
  return entries.map(({ id }) => id);
}
