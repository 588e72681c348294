import { ChevronRight } from "lucide-react";
import { Facts } from "@/components/ui/facts";
import { Time } from "@/components/ui/time";
import type { Entry } from "@/lib/log/entry";
import { ChangeTable } from "./change-table";
import { OutcomeBadge } from "./outcome-badge";

function EntryFacts({ entry }: { entry: Entry }) {
  return (
    <Facts
      facts={{
        "User ID": entry.userId ?? "None",
        Username: entry.username,
        "Log Route": <code className="text-xs">{entry.route ?? "None"}</code>,
        Parameters: <code className="text-xs">{JSON.stringify(entry.parameters)}</code>,
        TimeStamp: entry.timestampEastern,
        Changes: entry.changes && <ChangeTable changes={entry.changes} />,
        Event: `${entry.category} · ${entry.event}`,
        Site: entry.siteName,
        Address: entry.ip,
        Browser: entry.userAgent,
        Request: entry.requestId,
      }}
    />
  );
}

export function EntryList({ entries }: { entries: Entry[] }) {
  return (
    <ol aria-label="Log entries" className="divide-y">
      {entries.map((entry) => (
        <li key={entry.id}>
          <details className="group">
            <summary className="hover:bg-sunken flex flex-wrap items-baseline gap-x-4 gap-y-1 px-4 py-2.5 -outline-offset-2 sm:px-5">
              <span className="text-muted flex items-center gap-2">
                <ChevronRight className="size-3.5 group-open:rotate-90" />
                <Time value={entry.timestamp} />
              </span>
              <span className="min-w-0 flex-1 basis-64 wrap-anywhere max-md:order-last">{entry.message}</span>
              <OutcomeBadge outcome={entry.outcome} />
            </summary>
            <div className="bg-page border-t px-4 py-4 sm:px-10">
              <EntryFacts entry={entry} />
            </div>
          </details>
        </li>
      ))}
    </ol>
  );
}
