import { z } from "zod";
import { notFound } from "@/lib/action/problem";
import type { Target } from "@/lib/log/entry";
import type { Prisma, Tx } from "@/lib/platform/database";
import { ORDER_STATUSES, PRIORITIES } from "@/lib/platform/vocabulary";
import { addressSchema } from "@/lib/sites/address";
import { orderFileSchema, orderFileView } from "./order-file";

export const orderSchema = z.object({
  id: z.int(),
  siteId: z.int(),
  siteName: z.string(),
  userId: z.int(),
  placedBy: z.string(),
  placedAt: z.iso.datetime(),
  priority: z.enum(PRIORITIES),
  purchaseOrder: z.string().nullable(),
  shipTo: addressSchema,
  status: z.enum(ORDER_STATUSES),
  statusSince: z.iso.datetime(),
  trackingNumber: z.string().nullable(),
  files: z.array(orderFileSchema),
});
export type OrderView = z.infer<typeof orderSchema>;

export const ORDER_PARTS = { site: { select: { name: true } }, files: { orderBy: { id: "asc" } } } as const;

export function orderView(order: Prisma.OrderGetPayload<{ include: typeof ORDER_PARTS }>): OrderView {
  const { site, ...fields } = order;
  return {
    ...fields,
    siteName: site.name,
    placedAt: order.placedAt.toISOString(),
    statusSince: order.statusSince.toISOString(),
    shipTo: addressSchema.parse(order.shipTo),
    files: order.files.map(orderFileView),
  };
}

export function orderTarget({ id }: { id: number }): Target {
  return { type: "order", id: String(id), label: `order ${id}` };
}

export async function findOrder(tx: Tx, siteId: number, orderId: number): Promise<OrderView> {
  const order = await tx.order.findUnique({ where: { id: orderId, siteId }, include: ORDER_PARTS });
  if (!order) throw notFound("order");
  return orderView(order);
}
