import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { entrySchema } from "@/lib/log/entry";
import { present } from "@/lib/log/present";
import { db } from "@/lib/platform/database";
import { startOfDay } from "@/lib/platform/time";
import { logRead } from "@/lib/review/log-read";
import { selectEntries } from "@/lib/review/select-entries";
import { alertSchema, alertViews, visibleTo } from "./alerts/alert";
import { CHANGE_EVENTS } from "./event-groups";
import { dueAt, lastReview } from "./reviews/schedule";

const DAYS = 30;
const SHOWN = 5;

const day = z.object({ day: z.iso.date(), succeeded: z.int(), failed: z.int() });

async function signInsByDay(siteId: number, timeZone: string): Promise<z.infer<typeof day>[]> {
  const today = Temporal.Now.plainDateISO(timeZone);
  const days = Array.from({ length: DAYS }, (_, index) =>
    today.subtract({ days: DAYS - 1 - index }).toString(),
  );
  // The days' bounds come from here, since PostgreSQL's list of zones may differ from Node's.
  const starts = days.map((name) => startOfDay(name, timeZone).toISOString());
  const rows = await db().$queryRaw<{ position: number; succeeded: number; failed: number }[]>`
    SELECT width_bucket("timestamp", ${starts}::timestamptz[]) - 1 AS position,
      count(*) FILTER (WHERE outcome = 'success')::int AS succeeded, count(*) FILTER (WHERE outcome <> 'success')::int AS failed
    FROM site_log_entry
    WHERE site_id = ${siteId} AND "timestamp" >= ${starts[0]}::timestamptz AND source = 'direct'
      AND event IN ('login.succeeded', 'login.failed', 'integration.website_auth0_login')
    GROUP BY 1`;
  return days.map((name, index) => {
    const { succeeded = 0, failed = 0 } = rows.find(({ position }) => position === index) ?? {};
    return { day: name, succeeded, failed };
  });
}

const route = "GET /sites/{siteId}/overview";

export const getOverview = defineQuery({
  route,
  summary: "Read what needs attention at a site",
  access: "audit",
  input: z.strictObject({ siteId: id }),
  output: z.object({
    openAlerts: z.int(),
    alerts: z.array(alertSchema).describe("The newest open ones"),
    changes: z.array(entrySchema).describe("The latest changes to the site, its users and their settings"),
    signIns: z.array(day).describe(`Sign-ins to Direct on each of the last ${DAYS} days, in the site's zone`),
    review: z.object({
      lastSignedAt: z.iso.datetime().nullable(),
      dueAt: z.iso.datetime(),
      overdue: z.boolean(),
    }),
  }),

  async run({ input: { siteId }, caller, context }) {
    const site = await db().site.findUniqueOrThrow({ where: { id: siteId } });
    const open = { ...visibleTo(caller), siteId, acknowledgedAt: null };
    const [openAlerts, alerts, changes, signIns, last] = await Promise.all([
      db().alert.count({ where: open }),
      db().alert.findMany({ where: open, orderBy: { id: "desc" }, take: SHOWN }),
      selectEntries(
        { parts: [{ kind: "site", siteId }], filter: { events: CHANGE_EVENTS, sources: ["direct"] } },
        SHOWN,
      ),
      signInsByDay(siteId, site.timeZone),
      lastReview(db(), siteId),
    ]);
    await logRead(caller, context, route, { site: siteId });
    const due = dueAt(site, last);
    return {
      openAlerts,
      alerts: await alertViews(db(), alerts),
      changes: changes.map(present),
      signIns,
      review: {
        lastSignedAt: last?.signedAt.toISOString() ?? null,
        dueAt: due.toISOString(),
        overdue: due <= context.now(),
      },
    };
  },
});
