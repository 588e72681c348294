import { Temporal } from "temporal-polyfill";
import { EASTERN, MINUTE_MS } from "@/lib/platform/time";
import { Dice } from "./dice";

export type Scene = () => Promise<unknown>;

const DAYS = 90;
const FRIDAY = 5;

/** Plays scenes in the order of their back-dated times, on a clock that only moves forward. */
export class Timeline {
  readonly dice = new Dice();
  /** The weekdays of the last 90 days, and today if it is one. Scenes name a day by its place here. */
  readonly workdays: Temporal.PlainDate[];

  // Early enough that a scene which starts just before it also ends in the past.
  private readonly end = Date.now() - 45 * MINUTE_MS;
  private readonly scenes: { start: number; scene: Scene }[] = [];
  private clock = 0;

  constructor() {
    const first = Temporal.Now.plainDateISO(EASTERN).subtract({ days: DAYS });
    const days = Array.from({ length: DAYS + 1 }, (_, offset) => first.add({ days: offset }));
    this.workdays = days.filter((day) => day.dayOfWeek <= FRIDAY);
  }

  /** Plans a scene for some time in that hour. One that would lie in the future is left out. */
  at(when: { workday: number; hour: number; timeZone: string }, scene: Scene): void {
    const plainTime = { hour: when.hour, minute: this.dice.between(0, 59) };
    const start = this.workdays[when.workday]?.toZonedDateTime({
      timeZone: when.timeZone,
      plainTime,
    }).epochMilliseconds;
    if (start !== undefined && start < this.end) this.scenes.push({ start, scene });
  }

  /** The time of a person's next click. */
  next(): Date {
    this.clock += this.dice.between(6_000, 70_000);
    return new Date(Math.min(this.clock, Date.now()));
  }

  /** A scene may plan further scenes. */
  async play(stop: AbortSignal): Promise<void> {
    for (;;) {
      stop.throwIfAborted();
      const due = this.scenes.sort((one, other) => one.start - other.start).shift();
      if (!due) return;
      this.clock = Math.max(this.clock, due.start);
      await due.scene();
    }
  }
}
