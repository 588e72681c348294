import { pageQuery, type PageProps } from "@/app/page-props";
import { SignInHelp } from "@/components/monitoring/sign-in-help";
import { buttonStyle } from "@/components/ui/button-style";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { tryRead } from "@/lib/action/page";
import { requireStaff } from "@/lib/action/page-guard";
import { Problem } from "@/lib/action/problem";
import { lookUpSignIn } from "@/lib/monitoring/sign-in-help/look-up";

export const metadata = { title: "Sign-in help" };

export default async function SignInHelpPage(props: PageProps) {
  await requireStaff("open sign-in help");
  const { username } = await pageQuery(props);
  const help = username === undefined ? null : await tryRead(lookUpSignIn, { username });
  return (
    <>
      <PageHeader
        title="Sign-in help"
        description="For someone who cannot get in: their account, their latest tries and the likely cause."
      />
      <form key={username} role="search" className="flex max-w-lg gap-2">
        <input
          name="username"
          type="search"
          defaultValue={username}
          required
          autoFocus={!help}
          autoCapitalize="none"
          aria-label="Username or e-mail address"
          placeholder="Username or e-mail address"
          className="control"
        />
        <button className={buttonStyle("primary")}>Look up</button>
      </form>
      {help instanceof Problem ? (
        <Notice tone="bad">{help.message}</Notice>
      ) : (
        help && <SignInHelp help={help} />
      )}
    </>
  );
}
