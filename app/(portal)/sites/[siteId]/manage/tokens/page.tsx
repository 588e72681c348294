import { type PageProps, pathId } from "@/app/page-props";
import { History } from "@/components/log/history";
import { managedUsers, ManageHeader } from "@/components/manage/manage-header";
import { TokenCard } from "@/components/tokens/token-card";
import { listSiteTokens } from "@/lib/accounts/tokens/read-tokens";
import { read, viewer } from "@/lib/action/page";
import { isAllowed } from "@/lib/auth/permissions";
import { SITE_SCOPES } from "@/lib/auth/token-scopes";

export const metadata = { title: "API tokens" };

export default async function SiteTokensPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  await managedUsers(siteId);
  const [{ tokens }, caller] = await Promise.all([read(listSiteTokens, { siteId }), viewer()]);
  const scopes = SITE_SCOPES.filter((scope) => isAllowed(caller, scope, siteId));
  return (
    <>
      <ManageHeader siteId={siteId} tab="API tokens" />
      <TokenCard tokens={tokens} path={`/sites/${siteId}/tokens`} scopes={scopes} />
      <History site={siteId} filters={{ q: "event:token.*" }} />
    </>
  );
}
