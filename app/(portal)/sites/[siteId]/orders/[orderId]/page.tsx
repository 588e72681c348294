import { type PageProps, pathId } from "@/app/page-props";
import { History } from "@/components/log/history";
import { addressLines } from "@/components/manage/address-fields";
import { FileTable } from "@/components/orders/file-table";
import { OrderBadges } from "@/components/orders/order-badges";
import { StatusButtons } from "@/components/orders/status-buttons";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { PageHeader } from "@/components/ui/page-header";
import { Time } from "@/components/ui/time";
import { read, viewer } from "@/lib/action/page";
import { getOrder } from "@/lib/orders/read-orders";
import { ORDER_STATUS_NAMES } from "@/lib/platform/vocabulary";
import { getSite } from "@/lib/sites/read-sites";

export async function generateMetadata(props: PageProps) {
  return { title: `Order ${(await props.params).orderId ?? ""}` };
}

export default async function OrderPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const order = await read(getOrder, { siteId, orderId: await pathId(props, "orderId") });
  const { timeZone } = await read(getSite, { siteId });
  const { staff } = await viewer();
  // A query has room for about this many.
  const files = order.files.slice(0, 80).map(({ id }) => `order_file:${id}`);
  const since =
    order.status === "received"
      ? {}
      : { [ORDER_STATUS_NAMES[order.status]]: <Time value={order.statusSince} timeZone={timeZone} /> };
  return (
    <>
      <PageHeader
        title={`Order ${order.id}`}
        badge={<OrderBadges order={order} />}
        back={{ href: `/sites/${siteId}/orders`, label: "Orders" }}
        actions={staff && <StatusButtons order={order} />}
      />
      <div className="grid gap-5 md:grid-cols-2">
        <Card title="Details">
          <Facts
            facts={{
              Site: order.siteName,
              "Placed by": order.placedBy,
              Placed: <Time value={order.placedAt} timeZone={timeZone} />,
              Priority: order.priority === "rush" ? "Rush" : "Standard",
              "Purchase order": order.purchaseOrder ?? "None",
              ...since,
            }}
          />
        </Card>
        <Card title="Shipping">
          <Facts
            facts={{
              "Ship to": <span className="whitespace-pre-line">{addressLines(order.shipTo).join("\n")}</span>,
              "Tracking number": order.trackingNumber,
            }}
          />
        </Card>
      </div>
      <Card flush title="Files">
        <FileTable order={order} />
      </Card>
      <History
        site={siteId}
        timeZone={timeZone}
        filters={{ q: `target:order:${order.id},${files.join()}` }}
      />
    </>
  );
}
