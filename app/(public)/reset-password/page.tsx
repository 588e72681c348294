import { SubmitButton } from "@/components/form/submit-button";
import { LinkForm } from "@/components/sign-in/link-form";
import { NewPasswordField } from "@/components/sign-in/new-password-field";
import { PageHeader } from "@/components/ui/page-header";

export const metadata = { title: "Choose a password" };

export default function ResetPasswordPage() {
  return (
    <>
      <PageHeader title="Choose a password" description="This signs your account out everywhere." />
      <LinkForm path="/auth/password-reset" done="Your password is set.">
        <NewPasswordField />
        <SubmitButton className="w-full">Set password</SubmitButton>
      </LinkForm>
    </>
  );
}
