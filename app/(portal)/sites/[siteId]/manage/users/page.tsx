import { Users } from "lucide-react";
import { type PageProps, pathId } from "@/app/page-props";
import { History } from "@/components/log/history";
import { AssignDialog, InviteDialog } from "@/components/manage/add-user-dialogs";
import { managedUsers, ManageHeader } from "@/components/manage/manage-header";
import { MemberStatus } from "@/components/manage/member-status";
import { PermissionBadges } from "@/components/manage/permissions";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { memberName } from "@/lib/accounts/member";
import { viewer } from "@/lib/action/page";

export const metadata = { title: "Users" };

export default async function UsersPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const users = await managedUsers(siteId);
  const { staff } = await viewer();
  const actions = (
    <div className="flex flex-wrap gap-2">
      {staff && <AssignDialog siteId={siteId} />}
      <InviteDialog siteId={siteId} />
    </div>
  );
  return (
    <>
      <ManageHeader siteId={siteId} tab="Users" />
      <Card flush title="Members and invitations" actions={actions}>
        <Table
          label="Users"
          rows={users}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Name",
              cell: (user) => (
                <>
                  <Link href={`/sites/${siteId}/manage/users/${user.id}`} className="link font-medium">
                    {memberName(user)}
                  </Link>
                  {user.title && <p className="text-muted">{user.title}</p>}
                </>
              ),
            },
            { header: "Username", cell: ({ username }) => username },
            {
              header: "Permissions",
              cell: ({ permissions }) => <PermissionBadges permissions={permissions} />,
            },
            { header: "Status", cell: ({ status }) => <MemberStatus status={status} /> },
          ]}
          empty={
            <EmptyState icon={Users} title="This site has no users yet">
              Add its first manager, with the order, manage and audit permissions.
            </EmptyState>
          }
        />
      </Card>
      <History site={siteId} filters={{ q: "event:user.*" }} />
    </>
  );
}
