import { pageQuery, type PageProps, pathId } from "@/app/page-props";
import { LogView } from "@/components/log/log-view";
import { PageHeader } from "@/components/ui/page-header";

export const metadata = { title: "Site log" };

export default async function SiteLogPage(props: PageProps) {
  const site = await pathId(props, "siteId");
  return (
    <>
      <PageHeader
        title="Site log"
        description="Everything done at this site, and its members' sign-ins. Times are Eastern."
      />
      <LogView path={`/sites/${site}/log`} query={await pageQuery(props)} scope={{ site }} />
    </>
  );
}
