import { Building2 } from "lucide-react";
import { FormDialog } from "@/components/form/form-dialog";
import { SiteFields } from "@/components/manage/site-fields";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { read } from "@/lib/action/page";
import { requireStaff } from "@/lib/action/page-guard";
import { listSites } from "@/lib/sites/read-sites";

export const metadata = { title: "Sites" };

export default async function SitesPage() {
  await requireStaff("list every site");
  const { sites } = await read(listSites, {});
  const create = (
    <FormDialog
      trigger="Create site"
      variant="primary"
      title="Create a site"
      description="Next, add its first manager and license its applications."
      method="POST"
      path="/sites"
      submit="Create"
      done="Site created"
      next="/sites/{id}/manage/users"
    >
      <SiteFields />
    </FormDialog>
  );
  return (
    <>
      <PageHeader
        title="Sites"
        description="What you do at a site shows in its log, marked as staff."
        actions={create}
      />
      <Card flush>
        <Table
          label="Sites"
          rows={sites}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Site",
              cell: ({ id, name }) => (
                <Link href={`/sites/${id}`} className="link font-medium">
                  {name}
                </Link>
              ),
            },
            { header: "Site ID", cell: ({ id }) => id },
            {
              header: "Place",
              cell: ({ address }) =>
                [address.city, address.region, address.country].filter(Boolean).join(", "),
            },
            { header: "Time zone", cell: ({ timeZone }) => timeZone },
          ]}
          empty={<EmptyState icon={Building2} title="No sites yet" />}
        />
      </Card>
    </>
  );
}
