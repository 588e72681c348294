import { ChevronRight } from "lucide-react";
import { Facts } from "@/components/ui/facts";
import { Time } from "@/components/ui/time";
import type { Entry } from "@/lib/log/entry";
import { fieldName, valueText } from "@/lib/log/wording";
import { PatientFields } from "./patient-fields";

interface Props {
  entries: Entry[];
  timeZone?: string;
  canReveal?: boolean;
}

function factsOf({ event, outcome, username, ip, userAgent, details }: Entry) {
  const heading = (name: string) =>
    fieldName(name)
      .replaceAll("_", " ")
      .replace(/^./, (first) => first.toUpperCase());
  const rest = Object.entries(details ?? {}).map(
    ([name, value]) => [heading(name), valueText(value)] as const,
  );
  return {
    Event: event,
    Outcome: outcome,
    Username: username,
    Address: ip,
    Browser: userAgent,
    ...Object.fromEntries(rest),
  };
}

/** Entries that open in place, for lists that the log's own pages cannot show: a release, or an MRN's trail. */
export function EntryRows({ entries, timeZone, canReveal = false }: Props) {
  return (
    <ol aria-label="Entries" className="divide-y">
      {entries.map((entry) => (
        <li key={entry.id}>
          <details className="group">
            <summary className="hover:bg-sunken flex flex-wrap items-baseline gap-x-4 gap-y-1 px-4 py-2.5 -outline-offset-2 sm:px-5">
              <span className="text-muted flex items-center gap-2">
                <ChevronRight className="size-3.5 group-open:rotate-90" />
                <Time value={entry.timestamp} timeZone={timeZone} />
              </span>
              <span className="min-w-0 flex-1 basis-64 wrap-anywhere">{entry.message}</span>
            </summary>
            <div className="bg-page space-y-4 border-t px-4 py-4 sm:px-10">
              <PatientFields entry={entry} canReveal={canReveal} />
              <Facts facts={factsOf(entry)} />
            </div>
          </details>
        </li>
      ))}
    </ol>
  );
}
