import { z } from "zod";
import { line, queryNumber, timeZone } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { entrySchema } from "@/lib/log/entry";
import { present } from "@/lib/log/present";
import { EASTERN } from "@/lib/platform/time";
import { cursor, encodeCursor } from "./cursor";
import { readableParts } from "./reader-scope";
import { selectEntries } from "./select-entries";
import { dayOrInstant, timeRange } from "./time-range";

const names = line(1000).transform((list) => list.split(",").map((name) => name.trim()));

export const listEntries = defineQuery({
  route: "GET /logs",
  summary: "Read the log",
  access: "signed-in",
  input: z.strictObject({
    site: queryNumber().optional().describe("Without it, all that you may read"),
    mine: z.stringbool("Use true or false").optional().describe("Only your own activity in Direct"),
    user: queryNumber().optional().describe("A user's id"),
    event: names.optional().describe("Event names, separated by commas"),
    source: names.optional(),
    from: dayOrInstant.optional(),
    to: dayOrInstant.optional().describe("A date includes its whole day"),
    timeZone: timeZone.default(EASTERN).describe("The zone of dates in `from` and `to`"),
    limit: queryNumber(1000).default(50),
    cursor: cursor.optional(),
  }),
  output: z.object({ entries: z.array(entrySchema), nextCursor: z.string().nullable() }),

  async run({ input, caller }) {
    const parts = await readableParts(caller, input);
    const filter = {
      ...timeRange(input.from, input.to, input.timeZone),
      events: input.event,
      sources: input.source,
      userId: input.mine ? caller.userId : input.user,
      after: input.cursor,
    };
    const rows = await selectEntries(parts, filter, input.limit + 1);
    const page = rows.slice(0, input.limit);
    const last = rows.length > page.length ? page.at(-1) : undefined;
    return { entries: page.map(present), nextCursor: last ? encodeCursor(last) : null };
  },
});
