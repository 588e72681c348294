import { z } from "zod";
import { id, queryNumber } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db, type Prisma } from "@/lib/platform/database";
import { ORDER_STATUSES } from "@/lib/platform/vocabulary";
import { findOrder, ORDER_PARTS, orderSchema, orderView } from "./order";

const paging = z.strictObject({
  status: z.enum(ORDER_STATUSES).optional(),
  limit: queryNumber(200).default(25),
  cursor: queryNumber().optional(),
});

const page = z.object({ orders: z.array(orderSchema), nextCursor: z.string().nullable() });

async function pageOfOrders(
  scope: Prisma.OrderWhereInput,
  { status, limit, cursor }: z.output<typeof paging>,
): Promise<z.infer<typeof page>> {
  const rows = await db().order.findMany({
    where: { ...scope, status, id: { lt: cursor } },
    include: ORDER_PARTS,
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  const orders = rows.slice(0, limit).map(orderView);
  return { orders, nextCursor: rows.length > limit ? String(orders.at(-1)?.id) : null };
}

export const listOrders = defineQuery({
  route: "GET /sites/{siteId}/orders",
  summary: "List a site's orders",
  access: "order",
  input: paging.extend({ siteId: id }),
  output: page,
  run: ({ input }) => pageOfOrders({ siteId: input.siteId }, input),
});

export const listAllOrders = defineQuery({
  route: "GET /orders",
  summary: "List every site's orders",
  access: "staff",
  input: paging,
  output: page,
  run: ({ input }) => pageOfOrders({}, input),
});

export const getOrder = defineQuery({
  route: "GET /sites/{siteId}/orders/{orderId}",
  summary: "Read an order",
  access: "order",
  input: z.strictObject({ siteId: id, orderId: id }),
  output: orderSchema,
  run: ({ input }) => findOrder(db(), input.siteId, input.orderId),
});
