import { z } from "zod";
import { queryNumber } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { entrySchema } from "@/lib/log/entry";
import { present } from "@/lib/log/present";
import { cursor, encodeCursor } from "./cursor";
import { filterFields, queryFlag, resolveFilter } from "./filter";
import { logRead } from "./log-read";
import { selectEntries } from "./select-entries";

const route = "GET /logs";

export const listEntries = defineQuery({
  route,
  summary: "Read the log",
  access: "signed-in",
  input: z.strictObject({
    ...filterFields,
    limit: queryNumber(1000).default(50).describe("The most entries to give"),
    cursor: cursor.optional().describe("The `nextCursor` of the page before"),
    refresh: queryFlag.optional().describe("This repeats an earlier read, so it is not logged again"),
  }),
  output: z.object({ entries: z.array(entrySchema), nextCursor: z.string().nullable() }),

  async run({ input: { limit, cursor: after, refresh, ...filters }, caller, context }) {
    const rows = await selectEntries(await resolveFilter(caller, filters), limit + 1, after);
    await logRead(caller, context, route, filters, after !== undefined || refresh);
    const page = rows.slice(0, limit);
    const last = rows.length > page.length ? page.at(-1) : undefined;
    return { entries: page.map(present), nextCursor: last ? encodeCursor(last) : null };
  },
});
