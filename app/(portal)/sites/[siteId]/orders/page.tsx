import { Upload } from "lucide-react";
import { pageQuery, type PageProps, pathId } from "@/app/page-props";
import { OrderList, orderQuery } from "@/components/orders/order-list";
import { buttonStyle } from "@/components/ui/button-style";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { read } from "@/lib/action/page";
import { listOrders } from "@/lib/orders/read-orders";
import { getSite } from "@/lib/sites/read-sites";

export const metadata = { title: "Orders" };

export default async function OrdersPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const query = orderQuery(await pageQuery(props));
  const page = await read(listOrders, { siteId, ...query });
  const { timeZone } = await read(getSite, { siteId });
  const path = `/sites/${siteId}/orders`;
  return (
    <>
      <PageHeader
        title="Orders"
        actions={
          <Link href={`${path}/new`} className={buttonStyle("primary")}>
            <Upload />
            New order
          </Link>
        }
      />
      <OrderList path={path} query={query} page={page} timeZone={timeZone} />
    </>
  );
}
