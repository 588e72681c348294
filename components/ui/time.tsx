import { formatTime } from "@/lib/platform/format";
import { EASTERN } from "@/lib/platform/time";

export function Time({ value, timeZone = EASTERN }: { value: string; timeZone?: string }) {
  return (
    // Node and the browser may word one zone differently.
    <time dateTime={value} suppressHydrationWarning className="whitespace-nowrap tabular-nums">
      {formatTime(value, timeZone)}
    </time>
  );
}
