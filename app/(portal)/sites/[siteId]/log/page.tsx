import { pageQuery, type PageProps, pathId } from "@/app/page-props";
import { LogView } from "@/components/log/log-view";
import { SiteLogHeader } from "@/components/log/site-log-header";

export const metadata = { title: "Site log" };

export default async function SiteLogPage(props: PageProps) {
  const site = await pathId(props, "siteId");
  return (
    <>
      <SiteLogHeader site={site} tab="Entries" />
      <LogView path={`/sites/${site}/log`} query={await pageQuery(props)} scope={{ site }} />
    </>
  );
}
