import { Package } from "lucide-react";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { OrderView } from "@/lib/orders/order";
import { OrderBadges } from "./order-badges";

interface Props {
  orders: OrderView[];
  /** The site's zone; left out where the orders are those of all sites. */
  timeZone?: string;
  filtered?: boolean;
}

function FileNames({ files: [first, ...others] }: Pick<OrderView, "files">) {
  return (
    <>
      {first?.name}
      {others.length > 0 && <span className="text-muted whitespace-nowrap"> and {others.length} more</span>}
    </>
  );
}

export function OrderTable({ orders, timeZone, filtered }: Props) {
  return (
    <Table
      label="Orders"
      rows={orders}
      rowKey={({ id }) => id}
      columns={[
        {
          header: "Order",
          cell: ({ id, siteId }) => (
            <Link href={`/sites/${siteId}/orders/${id}`} className="link font-medium whitespace-nowrap">
              Order {id}
            </Link>
          ),
        },
        timeZone === undefined && { header: "Site", cell: ({ siteName }) => siteName },
        { header: "Files", cell: ({ files }) => <FileNames files={files} /> },
        { header: "Status", cell: (order) => <OrderBadges order={order} /> },
        { header: "Placed by", cell: ({ placedBy }) => placedBy },
        { header: "Placed", cell: ({ placedAt }) => <Time value={placedAt} timeZone={timeZone} /> },
      ]}
      empty={
        <EmptyState icon={Package} title={filtered ? "No orders have this status" : "No orders yet"}>
          {!filtered && "An order appears here as soon as it is placed."}
        </EmptyState>
      }
    />
  );
}
