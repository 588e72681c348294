// Wording that pages, mail and log sentences share. Safe to import in the browser.

const timeFormats = new Map<string, Intl.DateTimeFormat>();

/** For example "Dec 21, 2026, 09:03:07 EST". */
export function formatTime(time: Date | string, timeZone: string): string {
  const format =
    timeFormats.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", {
      timeZone,
      year: "numeric",
      month: "short",
      day: "numeric",
      hour: "2-digit",
      minute: "2-digit",
      second: "2-digit",
      hourCycle: "h23",
      timeZoneName: "short",
    });
  timeFormats.set(timeZone, format);
  return format.format(new Date(time));
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, "byte");
  const [divisor, unit] = bytes < 1024 ** 2 ? [1024, "KB"] : [1024 ** 2, "MB"];
  return `${Number((bytes / divisor).toFixed(1))} ${unit}`;
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? singular : plural}`;
}

const conjunction = new Intl.ListFormat("en-GB");

/** "a, b and c" */
export function listOf(items: readonly string[]): string {
  return conjunction.format(items);
}
