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

/** For example `2026-12-21T09:03:07.120-05:00`. */
export function isoInZone(time: Date, timeZone: string): string {
  return Temporal.Instant.fromEpochMilliseconds(time.getTime()).toString({
    timeZone,
    fractionalSecondDigits: 3,
  });
}

/** The first instant of a `YYYY-MM-DD` day in a zone, or of a day so many days later. */
export function startOfDay(day: string, timeZone: string, daysLater = 0): Date {
  const date = Temporal.PlainDate.from(day).add({ days: daysLater });
  return new Date(date.toZonedDateTime(timeZone).epochMilliseconds);
}
