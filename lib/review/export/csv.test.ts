import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvRecord } from "./csv";

test("a record is what csv-stringify writes for Excel", () => {
  const character = fc.constantFrom(..."a =+-@＝＋－＠'\",;\t\r\n注");
  const cell = fc.oneof(
    fc.string({ unit: character, maxLength: 4 }),
    fc.integer(),
    fc.constantFrom(null, undefined),
  );
  const forExcel = { record_delimiter: "windows", escape_formulas: true, quoted_match: /[\r\n\t;]/ };
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2 }), (cells) => {
      expect(csvRecord(cells)).toBe(stringify([cells], forExcel));
    }),
    { numRuns: 1000 },
  );
});
