import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { read } from "@/lib/action/page";
import { getOverview } from "@/lib/monitoring/read-overview";
import type { SiteView } from "@/lib/sites/site";
import { AlertList } from "./alert-list";
import { EntryLines } from "./entry-lines";
import { ReviewDue } from "./review-due";
import { SignInChart } from "./sign-in-chart";

/** The part of a site's home page for those who audit it. */
export async function Overview({ site }: { site: SiteView }) {
  const { openAlerts, alerts, changes, signIns, review } = await read(getOverview, { siteId: site.id });
  const path = `/sites/${site.id}`;
  const allAlerts = (
    <Link href={`${path}/alerts`}>{openAlerts > alerts.length ? `See all ${openAlerts}` : "See all"}</Link>
  );
  return (
    <>
      <Card
        flush
        title="Open alerts"
        description={openAlerts === 0 && "Nothing needs your attention."}
        actions={allAlerts}
      >
        {openAlerts > 0 && <AlertList alerts={alerts} empty="" />}
      </Card>
      <div className="grid gap-5 md:grid-cols-[3fr_2fr]">
        <Card title="Sign-ins in the last 30 days">
          <SignInChart siteId={site.id} timeZone={site.timeZone} days={signIns} />
        </Card>
        <ReviewDue site={site} review={review} />
      </div>
      <Card flush title="Recent changes" actions={<Link href={`${path}/log`}>Open the log</Link>}>
        <EntryLines
          siteId={site.id}
          lines={changes.map(({ id, timestamp, message }) => ({ entryId: id, time: timestamp, message }))}
          empty="Nothing has been changed yet."
        />
      </Card>
    </>
  );
}
