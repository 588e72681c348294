import { pageQuery, type PageProps, pathId } from "@/app/page-props";
import { AlertsView } from "@/components/monitoring/alerts-view";
import { RuleTable } from "@/components/monitoring/rule-table";
import { SearchAlerts } from "@/components/monitoring/search-alerts";
import { PageHeader } from "@/components/ui/page-header";

export const metadata = { title: "Alerts" };

export default async function SiteAlertsPage(props: PageProps) {
  const site = await pathId(props, "siteId");
  return (
    <>
      <PageHeader
        title="Alerts"
        description="What the log thinks you should look at. Open an alert to see its entries."
      />
      <AlertsView path={`/sites/${site}/alerts`} query={await pageQuery(props)} site={site} />
      <SearchAlerts />
      <RuleTable staff={false} />
    </>
  );
}
