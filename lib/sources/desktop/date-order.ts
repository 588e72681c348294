import type { Stream } from "../batches";
import { type DateOrder, readTime } from "../files/written-time";

const MONTH_FIRST_COUNTRIES =
  /^(us|usa|unitedstates(ofamerica)?|america|pr|puertorico|gu|guam|vi|usvirginislands|ph|philippines)$/;

/** More rows than this add nothing to what the first ones show. */
const ENOUGH_ROWS = 2000;

/** A date that starts with its year, or names its month. */
const UNMISTAKABLE = /^(\d{4}|\d\d?\W[a-z]{3}|[a-z]{3}\w*\W+\d\d?,? )/i;

export function dateOrderIn(country: string): DateOrder {
  return MONTH_FIRST_COUNTRIES.test(country.toLowerCase().replace(/[^a-z]/g, ""))
    ? "month-first"
    : "day-first";
}

export interface TimeSurvey {
  order: DateOrder;
  /** Some dates could be read both ways, and no other settled it. */
  guessed: boolean;
  newestFirst: boolean;
}

/** Looks through a file's times for how they are written. The majority decides, so one typing error does not. */
export async function surveyTimes(times: Stream<string>, fallback: DateOrder): Promise<TimeSurvey> {
  const seen = { monthFirst: 0, dayFirst: 0, either: 0, unmistakable: 0 };
  const steps = { "month-first": { last: NaN, forward: 0 }, "day-first": { last: NaN, forward: 0 } };
  function step(text: string, order: DateOrder): number | undefined {
    const wall = readTime(text, order)?.wall;
    if (wall === undefined) return undefined;
    const { last, forward } = steps[order];
    steps[order] = { last: wall, forward: forward + (Math.sign(wall - last) || 0) };
    return wall;
  }

  for await (const text of times) {
    const [monthFirst, dayFirst] = [step(text, "month-first"), step(text, "day-first")];
    if (monthFirst === dayFirst) seen.unmistakable += UNMISTAKABLE.test(text) ? 1 : 0;
    else if (dayFirst === undefined) seen.monthFirst++;
    else if (monthFirst === undefined) seen.dayFirst++;
    else seen.either++;
    if (seen.monthFirst + seen.dayFirst + seen.unmistakable >= ENOUGH_ROWS) break;
  }
  const settled = seen.monthFirst !== seen.dayFirst;
  const shown = seen.monthFirst > seen.dayFirst ? "month-first" : "day-first";
  const order = settled ? shown : fallback;
  return {
    order,
    guessed: !settled && seen.either + seen.monthFirst > 0,
    newestFirst: steps[order].forward < 0,
  };
}
