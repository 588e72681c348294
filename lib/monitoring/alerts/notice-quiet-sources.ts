import { z } from "zod";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { applicationName } from "@/lib/log/wording";
import { config } from "@/lib/platform/config";
import { lockName, transaction, type Tx } from "@/lib/platform/database";
import { defineJob } from "@/lib/platform/jobs";
import { readSettings, wholeNumberSetting } from "@/lib/platform/settings";
import { HOUR_MS } from "@/lib/platform/time";

export function quietHours(): number {
  return readSettings(z.object({ DIRECT_SOURCE_QUIET_HOURS: wholeNumberSetting(24, 1, 720) }))
    .DIRECT_SOURCE_QUIET_HOURS;
}

/** Clinics rest at weekends, so only the hours of Monday to Friday (in UTC) count as silence. */
export function isQuiet(lastRecordAt: Date, now: Date, hours: number): boolean {
  let silent = 0;
  for (let time = +lastRecordAt + HOUR_MS; time <= +now && silent < hours; time += HOUR_MS) {
    if (new Date(time).getUTCDay() % 6 !== 0) silent++;
  }
  return silent >= hours;
}

/** The sources that send by themselves. One that only ever came as files has no rhythm to break. */
function lastRecords(tx: Tx): Promise<{ source: string; lastAt: Date | null }[]> {
  return tx.$queryRaw`
    SELECT 'auth0' AS source, greatest(
      (SELECT max(recorded_at) FROM auth0_record WHERE via = 'webhook'),
      (SELECT max(recorded_at) FROM auth0_record WHERE via = 'poller')) AS "lastAt"
    UNION ALL SELECT source, max(imported_at) FROM log_import WHERE posted GROUP BY source`;
}

/** Logs each silence once. The alert then comes from that entry, like any other. */
export const noticeQuietSources = defineJob({
  name: "notice-quiet-sources",
  schedule: "37 * * * *",
  payload: z.unknown(),
  async run() {
    // The demo's sources are invented history, and never send again.
    if (config().demo) return;
    const context = localContext();
    const hours = quietHours();
    await transaction(async (tx) => {
      await lockName(tx, "quiet sources");
      for (const { source, lastAt } of await lastRecords(tx)) {
        if (!lastAt || !isQuiet(lastAt, context.now(), hours)) continue;
        const event = "source.went_quiet";
        if (
          await tx.logEntry.findFirst({
            where: { event, source: "direct", targetId: source, timestamp: { gt: lastAt } },
            select: { id: true },
          })
        )
          continue;
        await append(tx, context, {
          event,
          outcome: "failure",
          actor: null,
          scope: "staff",
          route: null,
          target: {
            type: "source",
            id: source,
            label: source === "auth0" ? "Auth0" : applicationName(source),
          },
          details: { source, lastRecordAt: lastAt.toISOString(), hours },
        });
      }
    });
  },
});
