import { pageQuery, type PageProps } from "@/app/page-props";
import { OrderList, orderQuery } from "@/components/orders/order-list";
import { PageHeader } from "@/components/ui/page-header";
import { read } from "@/lib/action/page";
import { listAllOrders } from "@/lib/orders/read-orders";

export const metadata = { title: "All orders" };

export default async function AllOrdersPage(props: PageProps) {
  const query = orderQuery(await pageQuery(props));
  const page = await read(listAllOrders, query);
  return (
    <>
      <PageHeader title="All orders" description="Open an order to download its files and move it on." />
      <OrderList path="/staff/orders" query={query} page={page} />
    </>
  );
}
