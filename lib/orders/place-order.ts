import { z } from "zod";
import { id, optionalLine } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { actorOf } from "@/lib/auth/caller";
import type { Tx } from "@/lib/platform/database";
import { PRIORITIES } from "@/lib/platform/vocabulary";
import { addressOf, newAddress } from "@/lib/sites/address";
import { findOrder, orderSchema, orderTarget } from "./order";
import { lockFiles } from "./order-file";
import { queueOrderMail } from "./order-mail";

/** A file is ordered once, which is why a double click places one order. */
async function claimFiles(tx: Tx, siteId: number, fileIds: number[]): Promise<void> {
  await lockFiles(tx, siteId, fileIds);
  const files = await tx.orderFile.findMany({ where: { siteId, id: { in: fileIds } } });
  const missing = fileIds.find((fileId) => !files.some((file) => file.id === fileId));
  if (missing) throw fieldProblem("fileIds", `File ${missing} is not in this site's holding queue`);
  const ordered = files.find(({ orderId }) => orderId !== null);
  if (ordered?.orderId) {
    throw fieldProblem(
      "fileIds",
      `${ordered.name} is already part of order ${ordered.orderId}`,
      409,
      "already_ordered",
    );
  }
}

export const placeOrder = defineAction({
  route: "POST /sites/{siteId}/orders",
  summary: "Order files from the holding queue",
  event: "order.placed",
  access: "order",
  input: z.strictObject({
    siteId: id,
    fileIds: z
      .array(id)
      .min(1, "Choose at least one file")
      .max(100)
      .refine((ids) => new Set(ids).size === ids.length, "Name each file once"),
    priority: z.enum(PRIORITIES),
    purchaseOrder: optionalLine(60).optional(),
    shipTo: newAddress.nullish().describe("By default the site's address"),
  }),
  output: orderSchema,
  status: 201,

  async run({ tx, input: { fileIds, ...terms }, caller, context }) {
    const { siteId } = terms;
    await claimFiles(tx, siteId, fileIds);
    const shipTo = terms.shipTo ?? addressOf(await tx.site.findUniqueOrThrow({ where: { id: siteId } }));
    const now = context.now();
    const { id: orderId } = await tx.order.create({
      data: {
        ...terms,
        shipTo,
        userId: caller.userId,
        placedBy: actorOf(caller, siteId).name,
        placedAt: now,
        statusSince: now,
      },
    });
    await tx.orderFile.updateMany({ where: { id: { in: fileIds } }, data: { orderId } });
    const order = await findOrder(tx, siteId, orderId);
    await queueOrderMail(tx, order);
    return { result: order, target: orderTarget(order), details: { files: order.files, shipTo } };
  },
});
