import { z } from "zod";
import { fieldProblem } from "@/lib/action/problem";
import { isoInZone, startOfDay } from "@/lib/platform/time";
import { type RangeName, RANGES } from "./ranges";

const day = z.iso.date();
const instant = z.iso.datetime({ offset: true });

export const dayOrInstant = z
  .string()
  // An offset's "+" turns into a space when it is pasted into a URL.
  .transform((text) => text.replace(/ (?=\d\d:\d\d$)/, "+"))
  .refine(
    (text) => /^(19|2\d)/.test(text) && (day.safeParse(text).success || instant.safeParse(text).success),
    "Use a date such as 2026-06-10, or an instant such as 2026-06-10T14:30:00Z",
  );

/** `since` is in the range; `before` is not. */
export interface TimeRange {
  since?: Date;
  before?: Date;
}

/** Both ends are included, and an end date includes its whole day in the zone. */
export function timeRange(from: string | undefined, to: string | undefined, timeZone: string): TimeRange {
  const isDay = (text: string): boolean => !text.includes("T");
  const range: TimeRange = {};
  if (from) range.since = isDay(from) ? startOfDay(from, timeZone) : new Date(from);
  if (to) range.before = isDay(to) ? startOfDay(to, timeZone, 1) : new Date(Date.parse(to) + 1);
  if (range.since && range.before && range.since >= range.before)
    throw fieldProblem("to", "Must not be before the start");
  return range;
}

export function namedRange(name: RangeName, timeZone: string): TimeRange {
  const today = isoInZone(new Date(), timeZone).slice(0, 10);
  const { first, last } = RANGES[name];
  return { since: startOfDay(today, timeZone, -first), before: startOfDay(today, timeZone, 1 - last) };
}
