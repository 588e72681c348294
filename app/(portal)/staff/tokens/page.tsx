import { TokenCard } from "@/components/tokens/token-card";
import { PageHeader } from "@/components/ui/page-header";
import { listStaffTokens } from "@/lib/accounts/tokens/read-tokens";
import { read } from "@/lib/action/page";
import { TOKEN_SCOPES } from "@/lib/auth/token-scopes";

export const metadata = { title: "API tokens" };

export default async function StaffTokensPage() {
  const { tokens } = await read(listStaffTokens, {});
  return (
    <>
      <PageHeader
        title="API tokens"
        description="These reach every site. A token for one site is made on that site's Manage page."
      />
      <TokenCard tokens={tokens} path="/tokens" scopes={TOKEN_SCOPES} />
    </>
  );
}
