import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { DAY_MS, EASTERN, isoInZone } from "./time";

test("a time in a zone is as Temporal writes it, also around a change of the clocks", () => {
  const changes = [
    "2026-03-08T07:00Z",
    "2026-11-01T06:00Z",
    "1883-11-18T17:00Z",
    "2026-04-04T15:00Z",
    "0001-01-01T00:00Z",
  ];
  const zone = fc.constantFrom(EASTERN, "UTC", "Asia/Kathmandu", "Australia/Lord_Howe");
  const distance = fc.oneof(
    fc.integer({ min: -1, max: 1 }),
    fc.integer({ min: -3 * DAY_MS, max: 3 * DAY_MS }),
  );
  fc.assert(
    fc.property(fc.constantFrom(...changes), distance, zone, (change, ms, timeZone) => {
      const instant = Temporal.Instant.from(change).add({ milliseconds: ms });
      expect(isoInZone(new Date(instant.epochMilliseconds), timeZone)).toBe(
        instant.toString({ timeZone, fractionalSecondDigits: 3 }),
      );
    }),
    { numRuns: 1000 },
  );
});
