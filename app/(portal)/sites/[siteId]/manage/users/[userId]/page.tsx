import { type PageProps, pathId } from "@/app/page-props";
import { ApiForm } from "@/components/form/api-form";
import { TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { SubmitButton } from "@/components/form/submit-button";
import { History } from "@/components/log/history";
import { MemberStatus } from "@/components/manage/member-status";
import { NameFields } from "@/components/manage/name-fields";
import { PermissionChoices } from "@/components/manage/permissions";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { memberName } from "@/lib/accounts/member";
import { getMember } from "@/lib/accounts/read-members";
import { read, viewer } from "@/lib/action/page";

export const metadata = { title: "User" };

export default async function UserPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const user = await read(getMember, { siteId, userId: await pathId(props, "userId") });
  const isViewer = (await viewer()).userId === user.id;
  const name = memberName(user);
  const path = `/sites/${siteId}/users/${user.id}`;
  const list = `/sites/${siteId}/manage/users`;
  return (
    <>
      <PageHeader
        title={name}
        badge={<MemberStatus status={user.status} />}
        description={`${user.username} · User ID ${user.id}`}
        back={{ href: list, label: "Users" }}
        actions={
          <FormDialog
            trigger={user.status === "invited" ? "Withdraw invitation" : "Remove from site"}
            variant="danger"
            title={`Remove ${name}?`}
            description="They lose access to this site at once. Their account, and their entries in the log, stay."
            method="DELETE"
            path={path}
            submit="Remove"
            destructive
            done={`${name} removed`}
            next={isViewer ? "/" : list}
          />
        }
      />
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <Card title="Details" description="As this site knows them. Other sites keep their own.">
          <ApiForm method="PATCH" path={path} done="Details saved">
            <NameFields firstName={user.firstName} lastName={user.lastName} />
            <TextField name="title" as="nullable" label="Title" optional defaultValue={user.title ?? ""} />
            <TextField
              name="phone"
              as="nullable"
              label="Phone"
              type="tel"
              optional
              defaultValue={user.phone ?? ""}
            />
            <SubmitButton>Save details</SubmitButton>
          </ApiForm>
        </Card>
        <Card
          title="Access"
          description={
            isViewer
              ? "You can give up permissions, but not raise your own."
              : "A change holds from their next click."
          }
        >
          <ApiForm
            method="PUT"
            path={`${path}/permissions`}
            done="Permissions saved"
            next={isViewer ? `/sites/${siteId}` : undefined}
          >
            <PermissionChoices held={user.permissions} />
            <SubmitButton>Save permissions</SubmitButton>
          </ApiForm>
        </Card>
      </div>
      <History site={siteId} filters={{ q: `target:user:${user.id} -event:login.signed_out` }} />
      <History title="Their activity" site={siteId} filters={{ user: String(user.id) }} />
    </>
  );
}
