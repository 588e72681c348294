import { ListFilter } from "lucide-react";
import { useState } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Link } from "@/components/ui/link";
import type { Entry } from "@/lib/log/entry";
import { fieldName, valueText } from "@/lib/log/wording";
import { formatTime } from "@/lib/platform/format";
import { choose } from "@/lib/review/query/edit";
import type { Qualifier } from "@/lib/review/query/syntax";
import { type View, viewHref } from "./view";
import { ago, valueWord } from "./words";

interface Fact {
  label: string;
  value: string | null | undefined;
  code?: boolean;
  /** The qualifier and value that find others like it. */
  pivot?: [Qualifier, string | null | undefined];
}

function FactList({ title, facts, view }: { title: string; facts: Fact[]; view?: View }) {
  const given = facts.filter((fact): fact is Fact & { value: string } => Boolean(fact.value));
  if (given.length === 0) return null;
  return (
    <div>
      <h3 className="eyebrow mb-1">{title}</h3>
      <dl>
        {given.map(({ label, value, code, pivot }) => (
          <div key={label} className="group flex gap-2">
            <dt className="text-muted w-24 shrink-0 py-1 wrap-anywhere first-letter:uppercase">{label}</dt>
            <dd
              suppressHydrationWarning
              className={`min-w-0 flex-1 py-1 wrap-anywhere ${code ? "font-mono text-xs leading-5" : ""}`}
            >
              {value}
            </dd>
            <dd className="flex w-14 shrink-0 items-start justify-end opacity-50 group-focus-within:opacity-100 group-hover:opacity-100">
              {view && pivot?.[1] && (
                <Link
                  href={viewHref(view, { q: choose(view.query.q, pivot[0], [pivot[1]]) })}
                  aria-label={`Filter by this ${label}`}
                  title="Filter by this"
                  className="icon-button"
                >
                  <ListFilter />
                </Link>
              )}
              <CopyButton label={label} value={value} />
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function EntryFacts({ entry, timeZone, view }: { entry: Entry; timeZone: string; view?: View }) {
  const [now] = useState(Date.now);
  const { target, route, username, ip, requestId } = entry;
  const { view: _fingerprint, ...details } = entry.details ?? {};
  const sections: Record<string, Fact[]> = {
    Record: [
      { label: "User ID", value: String(entry.userId ?? "None"), pivot: ["user", entry.userId?.toString()] },
      { label: "Log Route", value: route ?? "None", code: true, pivot: ["route", route] },
      { label: "Parameters", value: JSON.stringify(entry.parameters), code: true },
      { label: "TimeStamp", value: entry.timestampEastern, code: true },
    ],
    Context: [
      { label: "Username", value: username, pivot: ["user", username] },
      { label: "Event", value: `${entry.category} · ${entry.event}`, pivot: ["event", entry.event] },
      { label: "Target", value: target?.label, pivot: ["target", target && `${target.type}:${target.id}`] },
      { label: "Site", value: entry.siteName, pivot: ["site", entry.siteId?.toString()] },
      { label: "Source", value: valueWord("source", entry.source), pivot: ["source", entry.source] },
      { label: "API token", value: entry.token?.name },
      { label: "Address", value: ip, pivot: ["ip", ip] },
      { label: "Browser", value: entry.userAgent },
      { label: "Request", value: requestId, code: true, pivot: ["request", requestId] },
    ],
    Time: [
      { label: "Local", value: formatTime(entry.timestamp, timeZone) },
      { label: "UTC", value: entry.timestamp, code: true },
      { label: "Relative", value: ago(entry.timestamp, now) },
      {
        label: "Recorded",
        value: entry.recordedAt === entry.timestamp ? null : formatTime(entry.recordedAt, timeZone),
      },
    ],
    Details: Object.entries(details).map(([name, value]) => ({
      label: fieldName(name),
      value: valueText(value),
    })),
  };
  return Object.entries(sections).map(([title, facts]) => (
    <FactList key={title} {...{ title, facts, view }} />
  ));
}
