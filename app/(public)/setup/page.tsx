import { TextField } from "@/components/form/field";
import { SubmitButton } from "@/components/form/submit-button";
import { LinkForm } from "@/components/sign-in/link-form";
import { NewPasswordField } from "@/components/sign-in/new-password-field";
import { PageHeader } from "@/components/ui/page-header";

export const metadata = { title: "Set up" };

export default function SetupPage() {
  return (
    <>
      <PageHeader
        title="Set up Direct"
        description="Create the first staff account. It can then create sites and further accounts."
      />
      <LinkForm path="/auth/setup" done="The account is ready.">
        <TextField name="name" label="Full name" autoComplete="name" />
        <TextField name="email" label="E-mail address" type="email" autoComplete="email" />
        <TextField
          name="username"
          label="Username"
          hint="Not an e-mail address: those sign in through Auth0."
          autoComplete="username"
          autoCapitalize="none"
        />
        <NewPasswordField name="password" label="Password" />
        <SubmitButton className="w-full">Create account</SubmitButton>
      </LinkForm>
    </>
  );
}
