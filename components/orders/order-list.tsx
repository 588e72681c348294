import { Card } from "@/components/ui/card";
import { href } from "@/components/ui/href";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import type { OrderView } from "@/lib/orders/order";
import { ORDER_STATUS_NAMES, ORDER_STATUSES, type OrderStatus } from "@/lib/platform/vocabulary";
import { OrderTable } from "./order-table";

export function orderQuery({ status, cursor }: Record<string, string | undefined>): {
  status?: OrderStatus;
  cursor?: string;
} {
  return { status: ORDER_STATUSES.find((known) => known === status), cursor };
}

interface Props {
  path: string;
  query: ReturnType<typeof orderQuery>;
  page: { orders: OrderView[]; nextCursor: string | null };
  timeZone?: string;
}

export function OrderList({ path, query, page, timeZone }: Props) {
  const tabs = [undefined, ...ORDER_STATUSES].map((status) => ({
    href: href(path, { status }),
    label: status ? ORDER_STATUS_NAMES[status] : "All",
    current: status === query.status,
  }));
  return (
    <>
      <Tabs label="Status" tabs={tabs} />
      <Card flush>
        <OrderTable orders={page.orders} timeZone={timeZone} filtered={query.status !== undefined} />
      </Card>
      <Pager path={path} query={query} nextCursor={page.nextCursor} />
    </>
  );
}
