import { z } from "zod";
import { queryNumber } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { ALL_ENTRIES } from "@/lib/ledger/ledger";
import { readLedger, type SealedEntry } from "@/lib/ledger/read-ledger";
import { entrySchema } from "@/lib/log/entry";
import { present } from "@/lib/log/present";
import { logFollowUp, logRead } from "../log-read";
import { encodePlace, feedCursor, locate } from "./feed-cursor";
import { ledgerSite, readableLedger } from "./readable-ledger";

const feedEntry = entrySchema.extend({
  sequence: z.int().describe("Its place in the ledger, from 1, without gaps"),
});
export type FeedEntry = z.infer<typeof feedEntry>;

export function presentSealed(entry: SealedEntry): FeedEntry {
  return { sequence: entry.sequence, ...present(entry) };
}

const route = "GET /logs/feed";

export const readFeed = defineQuery({
  route,
  summary: "Follow the log in ledger order",
  access: "signed-in",
  input: z.strictObject({
    site: ledgerSite,
    after: feedCursor.prefault("0").describe("`0` for the start, `latest` for the end, or an earlier `next`"),
    limit: queryNumber(1000).default(100),
  }),
  output: z.object({
    entries: z.array(feedEntry),
    next: z
      .string()
      .describe("Pass it as `after` to get every entry exactly once, also when `entries` is empty"),
  }),

  async run({ input, caller, context }) {
    const ledger = await readableLedger(caller, input.site);
    const { sequence, next } = await locate(ledger, input.after);
    // A page's live mode adds nothing to the entry that opening the page made.
    const live = input.after !== "0" && caller.session !== null && caller.session.kind !== "bearer";
    const site = ledger === ALL_ENTRIES ? undefined : ledger;
    await (live ? logFollowUp(caller, context, route, site) : logRead(caller, context, route, { site }));
    const entries = input.after === "latest" ? [] : await readLedger(ledger, sequence, input.limit);
    const last = entries.at(-1);
    return { entries: entries.map(presentSealed), next: last ? encodePlace({ ledger, ...last }) : next };
  },
});
