import { pageQuery, type PageProps } from "@/app/page-props";
import { buttonStyle } from "@/components/ui/button-style";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";

export const metadata = { title: "Not signed in" };

const INCOMPLETE = [
  "The sign-in did not complete",
  "It was cancelled, took too long, or Auth0 could not be reached. Please try again.",
] as const;

const EXPLANATIONS = new Map<string, readonly [title: string, advice: string]>([
  [
    "no_account",
    [
      "You have no Direct account yet",
      "Auth0 knows you, but no site has added your e-mail address. Ask your site's manager to add it.",
    ],
  ],
  [
    "unverified_email",
    [
      "Verify your e-mail address first",
      "Follow the link in the message that Auth0 sent you, then sign in again.",
    ],
  ],
  [
    "other_identity",
    [
      "This account signs in another way",
      "Your address is linked to a different Auth0 identity. Sign in as you did the first time, or ask .decimal.",
    ],
  ],
  ["account_disabled", ["Your account is disabled", "Ask .decimal to enable it again."]],
  ["not_configured", ["Auth0 is not set up here", "Only legacy usernames can sign in to this portal."]],
]);

export default async function RefusedPage(props: PageProps) {
  const { reason = "" } = await pageQuery(props);
  const [title, advice] = EXPLANATIONS.get(reason) ?? INCOMPLETE;
  return (
    <>
      <PageHeader title={title} description={advice} />
      <Link href="/login" className={buttonStyle("primary", "w-full")}>
        Back to sign-in
      </Link>
    </>
  );
}
