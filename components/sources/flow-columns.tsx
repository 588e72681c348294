import { Badge } from "@/components/ui/badge";
import type { Column } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import { countOf } from "@/lib/platform/format";
import type { Flow } from "@/lib/sources/read-sources";

const UNITS = [
  [86_400, "day"],
  [3600, "hour"],
  [60, "minute"],
] as const;

function duration(seconds: number): string {
  const [size, unit] = UNITS.find(([size]) => seconds >= size) ?? [1, "second"];
  return countOf(Math.round(seconds / size), unit);
}

const none = <span className="text-muted">None</span>;

export const FLOW_COLUMNS: Column<Flow>[] = [
  {
    header: "Last record",
    cell: ({ lastRecordAt }) => (lastRecordAt ? <Time value={lastRecordAt} /> : none),
  },
  { header: "Received", cell: ({ receivedAt }) => (receivedAt ? <Time value={receivedAt} /> : none) },
  { header: "Lag", cell: ({ lagSeconds }) => (lagSeconds === null ? none : duration(lagSeconds)) },
  {
    header: "Set aside",
    cell: ({ setAside }) => (setAside > 0 ? <Badge tone="warn">{setAside}</Badge> : none),
  },
];
