import { z } from "zod";
import { id, queryNumber } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { entrySchema } from "@/lib/log/entry";
import { present } from "@/lib/log/present";
import { db } from "@/lib/platform/database";
import { queryFlag, selectionCondition } from "@/lib/review/filter";
import { logRead } from "@/lib/review/log-read";
import { readableParts } from "@/lib/review/reader-scope";
import { alertSchema, alertViews, findAlert, visibleTo } from "./alert";
import { entriesOfAlert } from "./record-finding";

const ENTRIES_SHOWN = 100;

export const listAlerts = defineQuery({
  route: "GET /alerts",
  summary: "List alerts",
  access: "signed-in",
  input: z.strictObject({
    site: queryNumber().optional().describe("Without it, all that you may read"),
    acknowledged: queryFlag.optional().describe("Without it, open and acknowledged alike"),
    limit: queryNumber(200).default(100),
    cursor: queryNumber().optional().describe("The `nextCursor` of the page before"),
  }),
  output: z.object({ alerts: z.array(alertSchema), nextCursor: z.string().nullable() }),

  async run({ input: { site, acknowledged, limit, cursor }, caller }) {
    // Refuses whoever may not read that log.
    await readableParts(caller, { site });
    const state = acknowledged === undefined ? {} : { acknowledgedAt: acknowledged ? { not: null } : null };
    const rows = await db().alert.findMany({
      where: { ...visibleTo(caller), ...state, siteId: site, id: { lt: cursor } },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    const alerts = await alertViews(db(), rows.slice(0, limit));
    return { alerts, nextCursor: rows.length > limit ? String(alerts.at(-1)?.id) : null };
  },
});

const route = "GET /alerts/{alertId}";

export const getAlert = defineQuery({
  route,
  summary: "Read an alert and its entries",
  access: "signed-in",
  input: z.strictObject({ alertId: id }),
  output: alertSchema.extend({
    entries: z.array(entrySchema).describe(`The newest ${ENTRIES_SHOWN} that you may read`),
  }),

  async run({ input, caller, context }) {
    const alert = await findAlert(db(), caller, input.alertId);
    const scope = { site: alert.siteId ?? undefined };
    const readable = selectionCondition({
      parts: await readableParts(caller, scope),
      filter: { withVoided: true },
    });
    const entries = await entriesOfAlert(db(), alert.id, ENTRIES_SHOWN, readable);
    await logRead(caller, context, route, scope);
    const [view] = await alertViews(db(), [alert]);
    return { ...alertSchema.parse(view), entries: entries.map(present) };
  },
});
