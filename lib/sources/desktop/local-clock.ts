import { Temporal } from "temporal-polyfill";
import { DAY_MS } from "@/lib/platform/time";
import type { WrittenTime } from "../files/written-time";

export interface Moment {
  instant: number;
  /** Set where the clocks skipped this time, or showed it twice. */
  clockChange?: "skipped" | "ambiguous";
}

/** Turns the local times of one file into instants. It must be given them in the file's order. */
export class LocalClock {
  private readonly offsetsByDay = new Map<number, [before: number, after: number]>();
  private repeated = { day: NaN, wall: NaN, crossed: false };

  constructor(
    readonly timeZone: string,
    private readonly newestFirst = false,
  ) {}

  read({ wall, offset }: WrittenTime): Moment {
    if (offset !== undefined) return { instant: wall - offset };
    const [before, after] = this.offsetsAround(Math.floor(wall / DAY_MS));
    if (before === after) return { instant: wall - before };

    const [fitsBefore, fitsAfter] = [before, after].map((guess) => this.offsetAt(wall - guess) === guess);
    if (fitsBefore && fitsAfter) {
      return { instant: wall - (this.isSecondPass(wall) ? after : before), clockChange: "ambiguous" };
    }
    if (fitsBefore || fitsAfter) return { instant: wall - (fitsBefore ? before : after) };
    // As if the computer had not yet put its clock forward.
    return { instant: wall - before, clockChange: "skipped" };
  }

  /** Within the repeated hour, the clocks changed where the times first run against the file's direction. */
  private isSecondPass(wall: number): boolean {
    const day = Math.floor(wall / DAY_MS);
    const last = this.repeated;
    const turned = this.newestFirst ? wall > last.wall : wall < last.wall;
    this.repeated = { day, wall, crossed: day === last.day && (last.crossed || turned) };
    return this.repeated.crossed !== this.newestFirst;
  }

  // Temporal is too slow to ask for each row.
  private offsetsAround(day: number): [number, number] {
    const offsets = this.offsetsByDay.get(day) ?? [
      this.offsetAt((day - 1) * DAY_MS),
      this.offsetAt((day + 2) * DAY_MS),
    ];
    this.offsetsByDay.set(day, offsets);
    return offsets;
  }

  private offsetAt(instant: number): number {
    const zoned = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(this.timeZone);
    return zoned.offsetNanoseconds / 1e6;
  }
}
