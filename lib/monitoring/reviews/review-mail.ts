import { z } from "zod";
import { config } from "@/lib/platform/config";
import { lockName, transaction, type Tx } from "@/lib/platform/database";
import { formatTime } from "@/lib/platform/format";
import { defineJob } from "@/lib/platform/jobs";
import { sendMail } from "@/lib/platform/mail";
import { DAY_MS, HOUR_MS } from "@/lib/platform/time";
import { auditorsOf, recipients } from "../recipients";
import type { Report } from "./report";
import { reviewStandings } from "./schedule";

// A little under a week, so that the daily run a week later is not a moment too early.
const REMIND_AGAIN_MS = 7 * DAY_MS - HOUR_MS;

async function mailAuditors(tx: Tx, siteId: number, subject: string, paragraphs: string[]): Promise<void> {
  const text = [
    ...paragraphs,
    `You can turn these e-mails off at ${config().publicUrl}/account/notifications`,
  ].join("\n\n");
  for (const { email: to } of await recipients(tx, auditorsOf(siteId), "reviewEmails"))
    await sendMail.enqueue(tx, { to, subject, text });
}

/** Puts the checkpoint in mailboxes, where whoever holds Direct's database cannot rewrite it. */
export function mailSignedReview(tx: Tx, reviewId: number, report: Report): Promise<void> {
  return mailAuditors(tx, report.siteId, `The log review of ${report.siteName} is signed`, [
    `${report.reviewer.name} signed it on ${formatTime(report.signedAt, report.timeZone)}:\n${config().publicUrl}/sites/${report.siteId}/reviews/${reviewId}`,
    "Keep this mail. With the checkpoint below, `direct verify --since` can later prove that the log has only grown.",
    report.checkpoint.trimEnd(),
  ]);
}

/** When a review falls due, and then weekly until it is signed. */
export const remindOfReviews = defineJob({
  name: "remind-of-reviews",
  schedule: "7 13 * * *",
  payload: z.unknown(),
  run: () =>
    transaction(async (tx) => {
      await lockName(tx, "review reminders");
      const now = new Date();
      for (const { site, dueAt } of await reviewStandings(tx)) {
        if (dueAt > now) break;
        const where = { siteId: site.id };
        const reminded = await tx.reviewReminder.findUnique({ where });
        if (reminded && reminded.sentAt >= dueAt && +now - +reminded.sentAt < REMIND_AGAIN_MS) continue;
        await tx.reviewReminder.upsert({ where, create: { ...where, sentAt: now }, update: { sentAt: now } });
        await mailAuditors(tx, site.id, `The log review of ${site.name} is due`, [
          `It has been due since ${formatTime(dueAt, site.timeZone)}. Read it and sign it off here:\n${config().publicUrl}/sites/${site.id}/reviews/next`,
        ]);
      }
    }),
});
