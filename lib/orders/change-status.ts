import { z } from "zod";
import { id, optionalLine } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { NEXT_ORDER_STATUSES, ORDER_STATUS_NAMES, ORDER_STATUSES } from "@/lib/platform/vocabulary";
import { findOrder, orderSchema, orderTarget } from "./order";
import { queueOrderMail } from "./order-mail";

export const changeOrderStatus = defineAction({
  route: "PUT /sites/{siteId}/orders/{orderId}/status",
  summary: "Move an order to another status",
  event: "order.status_changed",
  access: "staff",
  input: z.strictObject({
    siteId: id,
    orderId: id,
    status: z.enum(ORDER_STATUSES),
    trackingNumber: optionalLine(60).default(null).describe("Needed for `shipped`, and only then"),
  }),
  output: orderSchema,

  async run({ tx, input: { siteId, orderId, ...after }, context }) {
    const { status, trackingNumber } = after;
    if (status === "shipped" && trackingNumber === null) throw fieldProblem("trackingNumber", "Required");
    if (status !== "shipped" && trackingNumber !== null)
      throw fieldProblem("trackingNumber", "Only a shipped order has one");

    await tx.$executeRaw`SELECT FROM device_order WHERE id = ${orderId} FOR NO KEY UPDATE`;
    let order = await findOrder(tx, siteId, orderId);
    const before = { status: order.status, trackingNumber: order.trackingNumber };
    const moves = status !== before.status;
    if (moves && !NEXT_ORDER_STATUSES[before.status].includes(status)) {
      const from = ORDER_STATUS_NAMES[before.status].toLowerCase();
      const to = ORDER_STATUS_NAMES[status].toLowerCase();
      throw fieldProblem("status", `An order that is ${from} cannot become ${to}`, 409, "wrong_status");
    }
    if (moves || trackingNumber !== before.trackingNumber) {
      await tx.order.update({
        where: { id: orderId },
        data: { ...after, ...(moves && { statusSince: context.now() }) },
      });
      order = await findOrder(tx, siteId, orderId);
      await queueOrderMail(tx, order);
    }
    return { result: order, target: orderTarget(order), before, after };
  },
});
