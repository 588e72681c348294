import { addressLines } from "@/components/manage/address-fields";
import { MemberStatus } from "@/components/manage/member-status";
import { PermissionBadges } from "@/components/manage/permissions";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { Table } from "@/components/ui/table";
import { listOf } from "@/lib/platform/format";
import { APPLICATION_NAMES } from "@/lib/platform/vocabulary";
import type { SiteState } from "@/lib/review/replay";

const none = (text: string) => <p className="text-muted px-5 py-4">{text}</p>;

function addressOf({ address }: NonNullable<SiteState["site"]>): string {
  const { line1, city, country } = address;
  return addressLines({ ...address, line1: line1 ?? "", city: city ?? "", country: country ?? "" }).join(
    ", ",
  );
}

export function SiteStateCards({ state: { site, users, applications } }: { state: SiteState }) {
  const ordering = users.filter(
    ({ status, permissions }) => status === "active" && permissions.includes("order"),
  );
  return (
    <>
      <Card
        flush
        title="Users and permissions"
        description={`${listOf(ordering.map(({ name }) => name)) || "No member"} could order.`}
      >
        <Table
          label="Users"
          rows={users}
          rowKey={({ id }) => id}
          columns={[
            { header: "Name", cell: ({ name }) => name, className: "font-medium" },
            { header: "Username", cell: ({ username }) => username },
            {
              header: "Permissions",
              cell: ({ permissions }) => <PermissionBadges permissions={permissions} />,
            },
            { header: "Status", cell: ({ status }) => <MemberStatus status={status} /> },
          ]}
          empty={none("The site had no users.")}
        />
      </Card>
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <Card flush title="Application versions">
          <Table
            label="Application versions"
            rows={applications}
            rowKey={({ application }) => application}
            columns={[
              { header: "Application", cell: ({ application }) => APPLICATION_NAMES[application] },
              { header: "Clinical", cell: ({ clinical }) => clinical ?? "Not chosen" },
              { header: "Sandbox", cell: ({ sandbox }) => sandbox ?? "None" },
            ]}
            empty={none("No application was licensed.")}
          />
        </Card>
        <Card title="Name and address">
          {site ? (
            <Facts facts={{ Name: site.name, Address: addressOf(site), "Time zone": site.timeZone }} />
          ) : (
            <p className="text-muted">The site did not exist yet.</p>
          )}
        </Card>
      </div>
    </>
  );
}
