import { Refresh } from "@/components/integrity/refresh";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import type { DestinationView } from "@/lib/monitoring/delivery/destination";
import { DestinationButtons } from "./destination-buttons";
import { KIND_LABELS } from "./kinds";

const STATUSES: Record<DestinationView["status"], [Tone, string]> = {
  active: ["good", "Active"],
  failing: ["bad", "Failing"],
  paused: ["neutral", "Paused"],
  suspended: ["warn", "Paused"],
};

function TestResult({ state, error, at }: NonNullable<DestinationView["test"]>) {
  if (state === "waiting") return "Sending…";
  return (
    <>
      <Badge tone={state === "passed" ? "good" : "bad"}>{state === "passed" ? "Received" : "Failed"}</Badge>{" "}
      <Time value={at} /> {error && <span className="block">{error}</span>}
    </>
  );
}

interface Props {
  siteId: number;
  destination: DestinationView;
  sealed: number;
  owner: string | undefined;
}

export function DestinationCard({ siteId, destination, sealed, owner }: Props) {
  const { name, kind, host, status, delivered, deliveredAt, failures, lastError, retryAt, test } =
    destination;
  const [tone, label] = STATUSES[status];
  const waiting = Math.max(0, sealed - delivered);
  return (
    <Card
      title={name}
      description={
        <span className="wrap-anywhere">
          {KIND_LABELS[kind]} to {host}
        </span>
      }
      actions={<Badge tone={tone}>{label}</Badge>}
    >
      <div className="space-y-4">
        {status === "failing" && (
          <Notice tone="warn">
            {lastError} {failures > 1 && `That makes ${failures} failures in a row.`} No entry is lost: Direct
            tries again{" "}
            {retryAt ? (
              <>
                on <Time value={retryAt} />
              </>
            ) : (
              "shortly"
            )}
            .
          </Notice>
        )}
        {status === "suspended" && (
          <Notice tone="warn">
            Its owner may no longer manage and audit this site. If you trust the receiver, resume it: you
            become its owner, and it catches up.
          </Notice>
        )}
        <Facts
          facts={{
            Position: `Entry ${delivered.toLocaleString("en-US")}, ${waiting === 0 ? "up to date" : `with ${waiting.toLocaleString("en-US")} waiting`}`,
            "Last delivery": deliveredAt ? <Time value={deliveredAt} /> : "None yet",
            "Last test": test && (
              <span role="status">
                <TestResult {...test} />
              </span>
            ),
            Owner: owner,
          }}
        />
        <DestinationButtons siteId={siteId} destination={destination} />
      </div>
      {(test?.state === "waiting" || (waiting > 0 && (status === "active" || status === "failing"))) && (
        <Refresh key={test?.at} />
      )}
    </Card>
  );
}
