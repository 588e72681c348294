import type { StoredEntry } from "@/lib/log/stored-entry";

/** The entries, oldest first, that lie in some window holding at least `threshold` different keys. */
export function crowded(
  entries: StoredEntry[],
  { withinMs, threshold }: { withinMs: number; threshold: number },
  keyOf: (entry: StoredEntry) => unknown = ({ id }) => id,
): StoredEntry[] {
  const picked: StoredEntry[] = [];
  const counts = new Map<unknown, number>();
  let start = 0;
  let pickedUpTo = 0;
  for (const [end, entry] of entries.entries()) {
    counts.set(keyOf(entry), (counts.get(keyOf(entry)) ?? 0) + 1);
    for (
      let oldest = entries[start];
      oldest && +entry.timestamp - +oldest.timestamp > withinMs;
      oldest = entries[++start]
    ) {
      const left = (counts.get(keyOf(oldest)) ?? 1) - 1;
      if (left === 0) counts.delete(keyOf(oldest));
      else counts.set(keyOf(oldest), left);
    }
    if (counts.size < threshold) continue;
    picked.push(...entries.slice(Math.max(start, pickedUpTo), end + 1));
    pickedUpTo = end + 1;
  }
  return picked;
}
