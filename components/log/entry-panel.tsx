import { ChevronDown, ChevronUp, X } from "lucide-react";
import { useEffect, useRef } from "react";
import { SealMark } from "@/components/integrity/seal-mark";
import { PatientFields } from "@/components/sources/patient-fields";
import { CopyButton } from "@/components/ui/copy-button";
import { href } from "@/components/ui/href";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import type { Entry } from "@/lib/log/entry";
import { MINUTE_MS } from "@/lib/platform/time";
import { choose } from "@/lib/review/query/edit";
import { ChangeTable } from "./change-table";
import { EntryFacts } from "./entry-facts";
import { dayOf, type Line } from "./fold-entries";
import { OutcomeBadge } from "./outcome-badge";
import { freshHref, type View } from "./view";

const AROUND_MS = 15 * MINUTE_MS;

function Pivots({ entry, view }: { entry: Entry; view: View }) {
  const { id, target, timestamp, actorName, username } = entry;
  const at = (offset: number) => new Date(Date.parse(timestamp) + offset).toISOString();
  const actor = username ?? actorName;
  const links = [
    ["What happened around this", freshHref(view, { from: at(-AROUND_MS), to: at(AROUND_MS), entry: id })],
    actor && [`Everything by ${actorName ?? actor}`, freshHref(view, { q: choose("", "user", [actor]) })],
    target && [
      `History of ${target.label}`,
      freshHref(view, { q: choose("", "target", [`${target.type}:${target.id}`]) }),
    ],
    view.scope.site && [
      "The site on this day",
      href(`${view.path}/as-of`, { date: dayOf(timestamp, view.timeZone), timeZone: view.query.timeZone }),
    ],
  ];
  return (
    <div className="flex flex-wrap gap-1.5">
      {links
        .filter((link) => Array.isArray(link))
        .map(([label, to = ""]) => (
          <Link key={label} href={to} className="pill">
            {label}
          </Link>
        ))}
    </div>
  );
}

interface Props {
  entry: Entry;
  line: Line;
  timeZone: string;
  view?: View;
  canReveal: boolean;
  closeHref: string;
  onOpen: (id: string | null) => void;
  newer?: Entry;
  older?: Entry;
}

/** Not modal: the list beside it keeps its place, and stays usable. */
export function EntryPanel({
  entry,
  line,
  timeZone,
  view,
  canReveal,
  closeHref,
  onOpen,
  newer,
  older,
}: Props) {
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.focus({ preventScroll: true }), []);
  const permalink = view && href(view.path, { entry: entry.id });
  const steps = [
    { label: "Newer entry", to: newer, icon: ChevronUp },
    { label: "Older entry", to: older, icon: ChevronDown },
  ];
  return (
    <div
      ref={panel}
      role="dialog"
      aria-label="Log entry"
      tabIndex={-1}
      className="bg-surface fixed inset-y-0 right-0 z-40 flex w-full flex-col border-l shadow-2xl outline-none sm:w-lg"
    >
      <div className="flex items-center gap-1.5 border-b px-5 py-3">
        <OutcomeBadge outcome={entry.outcome} />
        {view && <SealMark key={entry.id} entryId={entry.id} site={view.scope.site} />}
        <span className="flex-1" />
        {steps.map(({ label, to, icon: Icon }) => (
          <button
            key={label}
            type="button"
            aria-label={label}
            title={label}
            aria-disabled={!to}
            onClick={() => to && onOpen(to.id)}
            className="icon-button aria-disabled:opacity-40"
          >
            <Icon />
          </button>
        ))}
        <a
          href={closeHref}
          aria-label="Close"
          className="icon-button"
          onClick={(event) => {
            event.preventDefault();
            onOpen(null);
          }}
        >
          <X />
        </a>
      </div>
      <div className="flex-1 space-y-5 overflow-y-auto overscroll-contain px-5 py-4">
        <div>
          <h2 className="text-base font-semibold wrap-anywhere">{entry.message}</h2>
          <p className="text-muted mt-1">
            <Time value={entry.timestamp} timeZone={timeZone} />
          </p>
        </div>
        {view && <Pivots entry={entry} view={view} />}
        {entry.changes && <ChangeTable changes={entry.changes} />}
        <PatientFields key={entry.id} entry={entry} canReveal={canReveal} />
        {line.length > 1 && (
          <div>
            <h3 className="eyebrow mb-1">In this request</h3>
            {line.toReversed().map(({ id, message }) => (
              <button
                key={id}
                type="button"
                aria-current={id === entry.id ? "true" : undefined}
                onClick={() => onOpen(id)}
                className="menu-item"
              >
                {message}
              </button>
            ))}
          </div>
        )}
        <EntryFacts entry={entry} timeZone={timeZone} view={view} />
        <details>
          <summary className="py-1 font-medium">Raw JSON</summary>
          <pre className="bg-sunken mt-1 rounded-md p-3 text-xs whitespace-pre-wrap wrap-anywhere">
            {JSON.stringify(entry, null, 2)}
          </pre>
        </details>
        {permalink && (
          <div className="flex items-center gap-1">
            <a href={permalink} className="link">
              Permanent link
            </a>
            <CopyButton label="permanent link" value={() => location.origin + permalink} />
          </div>
        )}
      </div>
    </div>
  );
}
