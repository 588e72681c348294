import { UserPlus } from "lucide-react";
import { TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { NameFields } from "./name-fields";
import { PermissionChoices } from "./permissions";

export function InviteDialog({ siteId }: { siteId: number }) {
  return (
    <FormDialog
      trigger={
        <>
          <UserPlus />
          Add user
        </>
      }
      variant="primary"
      title="Add a user"
      description="They get an invitation by e-mail, and no access until they accept."
      method="POST"
      path={`/sites/${siteId}/users`}
      submit="Send invitation"
      done="Invitation sent"
    >
      <TextField name="email" label="E-mail address" type="email" />
      <NameFields />
      <PermissionChoices held={["order"]} />
    </FormDialog>
  );
}

export function AssignDialog({ siteId }: { siteId: number }) {
  return (
    <FormDialog
      trigger="Add existing account"
      title="Add an existing account"
      description="For staff only. The account becomes a member at once, without an invitation."
      method="POST"
      path={`/sites/${siteId}/assignments`}
      submit="Add to site"
      done="Account added"
    >
      <TextField name="username" label="Username" autoCapitalize="none" />
      <NameFields />
      <PermissionChoices held={["order"]} />
    </FormDialog>
  );
}
