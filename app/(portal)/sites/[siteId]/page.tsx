import { AppWindow, Upload } from "lucide-react";
import { type PageProps, pathId } from "@/app/page-props";
import { addressLines } from "@/components/manage/address-fields";
import { Overview } from "@/components/monitoring/overview";
import { OrderTable } from "@/components/orders/order-table";
import { buttonStyle } from "@/components/ui/button-style";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { read, viewer } from "@/lib/action/page";
import { listSiteApplications } from "@/lib/applications/read-applications";
import { isAllowed } from "@/lib/auth/permissions";
import { listOrders } from "@/lib/orders/read-orders";
import { APPLICATION_NAMES } from "@/lib/platform/vocabulary";
import { getSite } from "@/lib/sites/read-sites";

export const metadata = { title: "Home" };

export default async function SiteHomePage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const site = await read(getSite, { siteId });
  const caller = await viewer();
  const mayOrder = isAllowed(caller, "order", siteId);
  const [{ applications }, recent] = await Promise.all([
    read(listSiteApplications, { siteId }),
    mayOrder ? read(listOrders, { siteId, limit: 5 }) : null,
  ]);
  const newOrder = (
    <Link href={`/sites/${siteId}/orders/new`} className={buttonStyle("primary")}>
      <Upload />
      New order
    </Link>
  );
  return (
    <>
      <PageHeader
        title={site.name}
        description={addressLines(site.address).join(", ")}
        actions={mayOrder && newOrder}
      />
      {isAllowed(caller, "audit", siteId) && <Overview site={site} />}
      {recent && (
        <Card flush title="Recent orders" actions={<Link href={`/sites/${siteId}/orders`}>See all</Link>}>
          <OrderTable orders={recent.orders} timeZone={site.timeZone} />
        </Card>
      )}
      <Card
        flush
        title="Application versions"
        actions={
          isAllowed(caller, "manage", siteId) && (
            <Link href={`/sites/${siteId}/manage/applications`}>Change versions</Link>
          )
        }
      >
        <Table
          label="Application versions"
          rows={applications}
          rowKey={({ application }) => application}
          columns={[
            {
              header: "Application",
              cell: ({ application }) => APPLICATION_NAMES[application],
              className: "font-medium",
            },
            { header: "Clinical", cell: ({ clinical }) => clinical ?? "Not chosen" },
            { header: "Sandbox", cell: ({ sandbox }) => sandbox ?? "None" },
          ]}
          empty={<EmptyState icon={AppWindow} title="No application is licensed yet" />}
        />
      </Card>
    </>
  );
}
