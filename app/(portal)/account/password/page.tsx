import { ApiForm } from "@/components/form/api-form";
import { TextField } from "@/components/form/field";
import { SubmitButton } from "@/components/form/submit-button";
import { NewPasswordField } from "@/components/sign-in/new-password-field";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { viewer } from "@/lib/action/page";
import { usesAuth0 } from "@/lib/platform/vocabulary";

export const metadata = { title: "Password" };

export default async function PasswordPage() {
  const { username } = await viewer();
  if (usesAuth0(username)) {
    return (
      <PageHeader
        title="Password"
        description="You sign in through Auth0, which keeps your password. Change it from Auth0's sign-in page."
      />
    );
  }
  return (
    <>
      <PageHeader title="Password" description="Changing it signs you out everywhere but here." />
      <Card className="max-w-md">
        <ApiForm method="PUT" path="/me/password" done="Password changed" resetWhenDone>
          <input hidden readOnly autoComplete="username" value={username} />
          <TextField
            name="currentPassword"
            label="Current password"
            type="password"
            autoComplete="current-password"
          />
          <NewPasswordField />
          <SubmitButton>Change password</SubmitButton>
        </ApiForm>
      </Card>
    </>
  );
}
