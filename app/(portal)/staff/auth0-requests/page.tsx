import { pageQuery, type PageProps } from "@/app/page-props";
import { RequestTable } from "@/components/sources/request-table";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { read } from "@/lib/action/page";
import { listAllRequests } from "@/lib/monitoring/releases/read-requests";

export const metadata = { title: "Auth0 requests" };

const path = "/staff/auth0-requests";

export default async function AllRequestsPage(props: PageProps) {
  const { all, cursor } = await pageQuery(props);
  const { requests, nextCursor } = await read(listAllRequests, {
    status: all ? undefined : "pending",
    cursor,
  });
  return (
    <>
      <PageHeader
        title="Auth0 requests"
        description="Open a request to see its entries, then release them or decline."
      />
      <Tabs
        label="Status"
        tabs={[
          { href: path, label: "Waiting", current: !all },
          { href: `${path}?all=true`, label: "All", current: Boolean(all) },
        ]}
      />
      <Card flush>
        <RequestTable requests={requests} path={path} />
      </Card>
      <Pager path={path} query={{ all, cursor }} nextCursor={nextCursor} />
    </>
  );
}
