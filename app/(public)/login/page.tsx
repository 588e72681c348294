import { pageQuery, type PageProps } from "@/app/page-props";
import { SignInForm } from "@/components/sign-in/sign-in-form";
import { PageHeader } from "@/components/ui/page-header";
import { returnPath } from "@/lib/auth/return-path";
import { config } from "@/lib/platform/config";

export const metadata = { title: "Sign in" };

export default async function SignInPage(props: PageProps) {
  const { returnTo } = await pageQuery(props);
  return (
    <>
      <PageHeader title="Sign in" description="Order devices from .decimal, and manage your site." />
      <SignInForm returnTo={returnPath(returnTo)} auth0={config().auth0 !== null} />
    </>
  );
}
