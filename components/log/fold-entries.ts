import type { Entry } from "@/lib/log/entry";
import { isoInZone } from "@/lib/platform/time";

/** The entries of one request, newest first, shown as the last thing that it did. */
export type Line = [Entry, ...Entry[]];

export function dayOf(timestamp: string, timeZone: string): string {
  return isoInZone(new Date(timestamp), timeZone).slice(0, 10);
}

/** An import is one request too, but its entries are not one act. */
export function foldEntries(entries: Entry[]): Line[] {
  const lines = new Map<string, Line>();
  for (const entry of entries) {
    const key = (entry.source === "direct" ? entry.requestId : null) ?? entry.id;
    const line = lines.get(key);
    if (line) line.push(entry);
    else lines.set(key, [entry]);
  }
  return [...lines.values()];
}
