import { MailOpen } from "lucide-react";
import { ApiForm } from "@/components/form/api-form";
import { FormDialog } from "@/components/form/form-dialog";
import { SubmitButton } from "@/components/form/submit-button";
import { PermissionBadges } from "@/components/manage/permissions";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Facts } from "@/components/ui/facts";
import { PageHeader } from "@/components/ui/page-header";
import { Time } from "@/components/ui/time";
import { listInvitations } from "@/lib/accounts/read-me";
import { read } from "@/lib/action/page";

export const metadata = { title: "Invitations" };

export default async function InvitationsPage() {
  const { invitations } = await read(listInvitations, {});
  return (
    <>
      <PageHeader
        title="Invitations"
        description="Once you accept, the site's log shows your work there, your sign-ins and changes to your preferences."
      />
      {invitations.length === 0 && (
        <Card flush>
          <EmptyState icon={MailOpen} title="No open invitations">
            To join a site, ask its manager to add you.
          </EmptyState>
        </Card>
      )}
      {invitations.map(({ siteId, siteName, name, permissions, invitedAt }) => (
        <Card key={siteId} title={siteName} className="max-w-2xl">
          <Facts
            facts={{
              "Invited as": name,
              Permissions: <PermissionBadges permissions={permissions} />,
              Sent: <Time value={invitedAt} />,
            }}
          />
          <div className="mt-5 flex items-end gap-2">
            <ApiForm
              method="POST"
              path={`/me/invitations/${siteId}/acceptance`}
              next={`/sites/${siteId}`}
              done={`You joined ${siteName}`}
            >
              <SubmitButton>Accept</SubmitButton>
            </ApiForm>
            <FormDialog
              trigger="Decline"
              title={`Decline the invitation to ${siteName}?`}
              description="The site's log will show that you declined. Its manager can invite you again."
              method="DELETE"
              path={`/me/invitations/${siteId}`}
              submit="Decline invitation"
              destructive
              done="Invitation declined"
            />
          </div>
        </Card>
      ))}
    </>
  );
}
