import { z } from "zod";
import { id, timeZone } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import type { StoredEntry } from "@/lib/log/stored-entry";
import { EASTERN, isoInZone } from "@/lib/platform/time";
import { logRead } from "./log-read";
import { REPLAYED_EVENTS, replay, siteStateSchema } from "./replay";
import { selectAll } from "./select-entries";

const route = "GET /sites/{siteId}/as-of";

async function changesOf(siteId: number): Promise<StoredEntry[]> {
  const entries: StoredEntry[] = [];
  // A desktop entry is a site's claim, not our observation.
  const filter = { events: REPLAYED_EVENTS, sources: ["direct"] };
  for await (const batch of selectAll({ parts: [{ kind: "site", siteId }], filter }))
    entries.push(...batch.filter(({ outcome, changes }) => outcome === "success" && changes?.length));
  return entries.reverse();
}

export const siteAsOf = defineQuery({
  route,
  summary: "See a site as it was at the end of a day",
  access: "audit",
  input: z.strictObject({
    siteId: id,
    date: z.iso.date("Use a date such as 2026-06-10").describe("The day"),
    timeZone: timeZone.default(EASTERN).describe("The zone in which the day ends"),
  }),
  output: siteStateSchema.extend({
    changeDays: z.array(z.iso.date()).describe("Every day, earlier or later, on which any of this changed"),
  }),

  async run({ input: { siteId, date, timeZone: zone }, caller, context }) {
    const changes = await changesOf(siteId);
    await logRead(caller, context, route, { site: siteId, date, timeZone: zone });
    const days = changes.map(({ timestamp }) => isoInZone(timestamp, zone).slice(0, 10));
    const past = changes.slice(0, days.filter((day) => day <= date).length);
    return { ...replay(past), changeDays: [...new Set(days)] };
  },
});
