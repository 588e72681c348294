import { isAllowed } from "@/lib/auth/permissions";
import { callerFor } from "@/lib/auth/caller";
import { config } from "@/lib/platform/config";
import type { Tx } from "@/lib/platform/database";
import { sendMail } from "@/lib/platform/mail";
import type { OrderView } from "./order";

const NOTICES = {
  received: { preference: "orderEmails", news: "was received" },
  cancelled: { preference: "orderEmails", news: "was cancelled" },
  shipped: { preference: "shipmentEmails", news: "has shipped" },
} as const;

// No file names: people put patients' names in them, and mail is not private.
function mailText(order: OrderView, headline: string): string {
  const facts = [
    `Priority: ${order.priority}`,
    `Files: ${order.files.length}`,
    order.purchaseOrder && `Purchase order: ${order.purchaseOrder}`,
    order.trackingNumber && `Tracking number: ${order.trackingNumber}`,
  ];
  const { publicUrl } = config();
  return [
    `${headline}. ${order.placedBy} placed it for ${order.siteName}.`,
    facts.filter(Boolean).join("\n"),
    `${publicUrl}/sites/${order.siteId}/orders/${order.id}`,
    `${order.placedBy} chooses who gets this mail, at ${publicUrl}/account/notifications`,
  ].join("\n\n");
}

/** Tells the person who placed an order of its status, if they want that and may still see the order. */
export async function queueOrderMail(tx: Tx, order: OrderView): Promise<void> {
  if (order.status === "in_production") return;
  const { preference, news } = NOTICES[order.status];
  const user = await tx.user.findUniqueOrThrow({ where: { id: order.userId } });
  const reader = user[preference] ? await callerFor(user.id, tx) : null;
  if (!reader || !isAllowed(reader, "order", order.siteId)) return;

  const subject = `Order ${order.id} ${news}`;
  for (const to of new Set([user.email, ...user.extraRecipients])) {
    await sendMail.enqueue(tx, { to, subject, text: mailText(order, subject) });
  }
}
