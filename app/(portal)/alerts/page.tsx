import { pageQuery, type PageProps } from "@/app/page-props";
import { AlertsView } from "@/components/monitoring/alerts-view";
import { RuleTable } from "@/components/monitoring/rule-table";
import { SearchAlerts } from "@/components/monitoring/search-alerts";
import { PageHeader } from "@/components/ui/page-header";
import { viewer } from "@/lib/action/page";

export const metadata = { title: "All alerts" };

export default async function AllAlertsPage(props: PageProps) {
  const { staff } = await viewer();
  return (
    <>
      <PageHeader
        title="All alerts"
        description="From every log that you may read, and from your saved searches."
      />
      <AlertsView path="/alerts" query={await pageQuery(props)} />
      <SearchAlerts />
      <RuleTable staff={staff} />
    </>
  );
}
