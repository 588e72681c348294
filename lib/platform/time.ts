import { Temporal } from "temporal-polyfill";

export const EASTERN = "America/New_York";

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** Whether the text is an IANA zone name. A bare offset is not: it knows no daylight saving. */
export function isTimeZone(name: string): boolean {
  if (!/^[A-Za-z][\w+/-]{1,63}$/.test(name)) return false;
  try {
    // Not Intl: it also takes names such as "PST", which Temporal then refuses.
    isoInZone(new Date(0), name);
    return true;
  } catch {
    return false;
  }
}

const zoned = (epochMs: number, timeZone: string): Temporal.ZonedDateTime =>
  Temporal.Instant.fromEpochMilliseconds(epochMs).toZonedDateTimeISO(timeZone);

// Temporal is slow enough to set the pace of an export, so it is asked once for each day.
const MAX_KNOWN_DAYS = 10_000;
const offsets = new Map<string, { ms: number; text: string } | null>();

/** A zone's offset throughout a UTC day. Null where it changes, or is not in whole minutes. */
function offsetOn(day: number, timeZone: string): { ms: number; text: string } | null {
  const key = `${timeZone} ${day}`;
  const known = offsets.get(key);
  if (known !== undefined) return known;
  const { offset: text, offsetNanoseconds } = zoned(day * DAY_MS, timeZone);
  const ms = offsetNanoseconds / 1e6;
  const steady = ms % MINUTE_MS === 0 && zoned((day + 1) * DAY_MS - 1, timeZone).offset === text;
  const offset = steady ? { ms, text } : null;
  if (offsets.size >= MAX_KNOWN_DAYS) offsets.clear();
  offsets.set(key, offset);
  return offset;
}

/** For example `2026-12-21T09:03:07.120-05:00`. */
export function isoInZone(time: Date, timeZone: string): string {
  const epochMs = time.getTime();
  const offset = offsetOn(Math.floor(epochMs / DAY_MS), timeZone);
  if (offset) return new Date(epochMs + offset.ms).toISOString().slice(0, -1) + offset.text;
  return zoned(epochMs, timeZone).toString({ timeZoneName: "never", fractionalSecondDigits: 3 });
}

/** The first instant of a `YYYY-MM-DD` day in a zone, or of a day so many days later. */
export function startOfDay(day: string, timeZone: string, daysLater = 0): Date {
  const date = Temporal.PlainDate.from(day).add({ days: daysLater });
  return new Date(date.toZonedDateTime(timeZone).epochMilliseconds);
}
