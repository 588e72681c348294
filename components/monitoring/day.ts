import { formatTime } from "@/lib/platform/format";

/** For example "Dec 21, 2026". */
export function dayOf(time: string, timeZone: string): string {
  return formatTime(time, timeZone).replace(/, \d\d:.*/, "");
}
