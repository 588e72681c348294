import { callerFor } from "@/lib/auth/caller";
import { config } from "@/lib/platform/config";
import type { Tx } from "@/lib/platform/database";
import { countOf } from "@/lib/platform/format";
import type { Alert } from "@/lib/platform/generated/client";
import { sendMail } from "@/lib/platform/mail";
import { MINUTE_MS } from "@/lib/platform/time";
import { auditorsOf, type Recipient, recipients } from "../recipients";
import { visibleTo } from "./alert";
import { describeRule } from "./built-in-rules";

const MAX_LISTED = 20;

/** A site's alerts go to its auditors. Staff can read those too, but are mailed only their own. */
async function recipientsOf(tx: Tx, alert: Alert): Promise<Recipient[]> {
  if (alert.ownerId === null)
    return recipients(tx, alert.siteId === null ? { staff: true } : auditorsOf(alert.siteId), "alertEmails");
  const owner = await callerFor(alert.ownerId, tx);
  const visible = owner && (await tx.alert.count({ where: { id: alert.id, ...visibleTo(owner) } }));
  return visible ? recipients(tx, { id: alert.ownerId }, "alertEmails") : [];
}

async function paragraphFor(tx: Tx, alert: Alert): Promise<string> {
  const site = alert.siteId === null ? null : await tx.site.findUnique({ where: { id: alert.siteId } });
  const heading = `${describeRule(alert.rule).label}${site ? ` at ${site.name}` : ""}`;
  return `${heading}\n${alert.message}\n${config().publicUrl}/alerts/${alert.id}`;
}

/** Queues at most one mail a minute to each reader, however many alerts were raised in it. */
export async function mailAlerts(tx: Tx, lastMailedAt: Date | null): Promise<void> {
  if (lastMailedAt && Date.now() - +lastMailedAt < MINUTE_MS) return;
  const due = await tx.alert.findMany({ where: { mailDue: true }, orderBy: { id: "asc" } });
  if (due.length === 0) return;

  const byAddress = new Map<string, Alert[]>();
  for (const alert of due) {
    for (const { email } of await recipientsOf(tx, alert))
      byAddress.set(email, [...(byAddress.get(email) ?? []), alert]);
  }
  for (const [to, alerts] of byAddress) {
    const paragraphs: string[] = [];
    for (const alert of alerts.slice(0, MAX_LISTED)) paragraphs.push(await paragraphFor(tx, alert));
    if (alerts.length > MAX_LISTED)
      paragraphs.push(`There are ${alerts.length - MAX_LISTED} more in Direct.`);
    paragraphs.push(`You can turn these e-mails off at ${config().publicUrl}/account/notifications`);
    const [only] = alerts;
    const subject =
      only && alerts.length === 1
        ? `Alert: ${describeRule(only.rule).label}`
        : `${countOf(alerts.length, "alert")} in Direct`;
    await sendMail.enqueue(tx, { to, subject, text: paragraphs.join("\n\n") });
  }
  await tx.alert.updateMany({ where: { mailDue: true }, data: { mailDue: false } });
  await tx.alertProgress.updateMany({ data: { mailedAt: new Date() } });
}
