import { type PageProps, pathId } from "@/app/page-props";
import { EntryList } from "@/components/log/entry-list";
import { AcknowledgeButton } from "@/components/monitoring/acknowledge-button";
import { AlertState } from "@/components/monitoring/alert-list";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { PageHeader } from "@/components/ui/page-header";
import { Time } from "@/components/ui/time";
import { read } from "@/lib/action/page";
import { getAlert } from "@/lib/monitoring/alerts/read-alerts";
import { countOf } from "@/lib/platform/format";

export const metadata = { title: "Alert" };

export default async function AlertPage(props: PageProps) {
  const { entries, acknowledgement, ...alert } = await read(getAlert, {
    alertId: await pathId(props, "alertId"),
  });
  const total = countOf(alert.entryCount, "entry", "entries");
  return (
    <>
      <PageHeader
        title={alert.label}
        badge={<AlertState acknowledged={alert.acknowledged} />}
        description={`${alert.message}.`}
        back={{ href: alert.siteId === null ? "/alerts" : `/sites/${alert.siteId}/alerts`, label: "Alerts" }}
        actions={!alert.acknowledged && <AcknowledgeButton alert={alert} />}
      />
      <Card>
        <Facts
          facts={{
            Rule: alert.explanation,
            Site: alert.siteName,
            Raised: <Time value={alert.raisedAt} />,
            Acknowledged: acknowledgement && (
              <>
                <Time value={acknowledgement.at} />, by {acknowledgement.by}
              </>
            ),
            Note: acknowledgement?.note,
          }}
        />
      </Card>
      <Card
        flush
        title="Its entries"
        description={
          entries.length < alert.entryCount ? `The newest ${entries.length} of ${total}.` : `${total}.`
        }
      >
        {entries.length > 0 && <EntryList entries={entries} />}
      </Card>
    </>
  );
}
