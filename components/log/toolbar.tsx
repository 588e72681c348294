import { Download } from "lucide-react";
import { buttonStyle } from "@/components/ui/button-style";
import { href } from "@/components/ui/href";
import { Link } from "@/components/ui/link";
import { Popover } from "@/components/ui/popover";
import { EASTERN } from "@/lib/platform/time";
import { apiFilters, hasFixedEnd, type View, viewHref } from "./view";

const FORMATS = [
  { format: "csv", name: "CSV", use: "For Excel and other spreadsheets" },
  { format: "jsonl", name: "JSON Lines", use: "Every field, for scripts and security tools" },
  { format: "fhir", name: "FHIR AuditEvent", use: "R4 with DICOM codes, for hospital audit systems" },
  { format: "bundle", name: "Signed bundle", use: "Verifiable offline. It includes log views" },
];

/** A bundle proves that nothing is missing only if nothing is hidden, so the page's default filter stays out of it. */
function filtersFor(format: string, view: View) {
  return apiFilters(format === "bundle" ? { ...view, query: { ...view.query, reads: "true" } } : view);
}

export function ExportMenu({ view }: { view: View }) {
  // A bundle comes from a ledger, and a person's own activity has none.
  const formats = FORMATS.filter(({ format }) => format !== "bundle" || !view.scope.mine);
  return (
    <Popover
      trigger={
        <>
          <Download />
          Export
        </>
      }
    >
      {formats.map(({ format, name, use }) => (
        <a
          key={format}
          download
          href={href("/api/v1/logs/export", { format, ...filtersFor(format, view) })}
          className="menu-item"
        >
          <span className="block font-medium">{name}</span>
          <span className="text-muted text-xs">{use}</span>
        </a>
      ))}
      <p className="text-muted mt-1 border-t px-2.5 pt-2 pb-1 text-xs">
        Every entry that matches these filters, however many. Exports are logged.
      </p>
    </Popover>
  );
}

export function LiveSwitch({ view }: { view: View }) {
  const on = Boolean(view.query.live);
  const running = on && !hasFixedEnd(view);
  return (
    <Link
      href={viewHref(view, { live: on ? null : "true" })}
      title={on && !running ? "Paused while the range has an end, or an older page is open" : undefined}
      className={buttonStyle()}
    >
      <span
        className={`size-2 rounded-full ${running ? "bg-good motion-safe:animate-pulse" : "bg-control"}`}
      />
      {running ? "Stop live" : on ? "Live (paused)" : "Go live"}
    </Link>
  );
}

export function ZoneSwitch({ view, siteZone = EASTERN }: { view: View; siteZone?: string }) {
  const zones = new Map([[EASTERN, "Eastern"]]);
  if (siteZone !== EASTERN) zones.set(siteZone, "Site time");
  zones.set("UTC", "UTC");
  if (!zones.has(view.timeZone)) zones.set(view.timeZone, view.timeZone);
  return (
    <div role="group" aria-label="Time zone" className="segments">
      {[...zones].map(([zone, label]) => (
        <Link
          key={zone}
          href={href(view.path, { ...view.query, timeZone: zone === EASTERN ? null : zone })}
          title={zone}
          aria-current={zone === view.timeZone ? "true" : undefined}
          className=""
        >
          {label}
        </Link>
      ))}
    </div>
  );
}
