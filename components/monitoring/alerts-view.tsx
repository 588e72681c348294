import { Card } from "@/components/ui/card";
import { href } from "@/components/ui/href";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { read } from "@/lib/action/page";
import { listAlerts } from "@/lib/monitoring/alerts/read-alerts";
import { AlertList } from "./alert-list";

interface Props {
  path: string;
  query: Record<string, string | undefined>;
  site?: number;
}

export async function AlertsView({ path, query: { show, cursor }, site }: Props) {
  const acknowledged = show === "acknowledged";
  const page = await read(listAlerts, { site, acknowledged: String(acknowledged), cursor, limit: 25 });
  const tabs = [
    { href: path, label: "Open", current: !acknowledged },
    { href: href(path, { show: "acknowledged" }), label: "Acknowledged", current: acknowledged },
  ];
  return (
    <>
      <Tabs label="Alerts" tabs={tabs} />
      <Card flush>
        <AlertList
          alerts={page.alerts}
          nameSites={site === undefined}
          empty={acknowledged ? "No alert has been acknowledged" : "No open alerts"}
        />
      </Card>
      <Pager path={path} query={{ show, cursor }} nextCursor={page.nextCursor} />
    </>
  );
}
