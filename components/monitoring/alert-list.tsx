import { BellOff, BellRing, Check } from "lucide-react";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import type { AlertView } from "@/lib/monitoring/alerts/alert";
import { AcknowledgeButton } from "./acknowledge-button";

export function AlertState({ acknowledged }: { acknowledged: boolean }) {
  return (
    <Badge tone={acknowledged ? "good" : "warn"}>
      {acknowledged ? <Check /> : <BellRing />}
      {acknowledged ? "Acknowledged" : "Open"}
    </Badge>
  );
}

interface Props {
  alerts: AlertView[];
  empty: string;
  /** Where the list holds the alerts of several sites. */
  nameSites?: boolean;
}

export function AlertList({ alerts, empty, nameSites }: Props) {
  if (alerts.length === 0) return <EmptyState icon={BellOff} title={empty} />;
  return (
    <ul aria-label="Alerts" className="divide-y">
      {alerts.map((alert) => (
        <li key={alert.id} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3 sm:px-5">
          <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
            <Link href={`/alerts/${alert.id}`} className="link font-medium">
              {alert.label}
            </Link>
            <p>{alert.message}</p>
            <p className="text-muted text-xs">
              <Time value={alert.raisedAt} />
              {nameSites && alert.siteName && ` · ${alert.siteName}`}
              {alert.acknowledgement && ` · ${alert.acknowledgement.by}: ${alert.acknowledgement.note}`}
            </p>
          </div>
          {alert.acknowledged ? <AlertState acknowledged /> : <AcknowledgeButton alert={alert} />}
        </li>
      ))}
    </ul>
  );
}
