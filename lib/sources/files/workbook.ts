import { readFile, stat } from "node:fs/promises";
import { inflateRawSync } from "node:zlib";
import readWorkbook from "read-excel-file/node";
import { Problem } from "@/lib/action/problem";
import { formatSize } from "@/lib/platform/format";
import { MAX_WORKBOOK_BYTES } from "../limits";
import type { Cells } from "./delimited";
import { unreadable } from "./kind";

const PART_SIGNATURE = Buffer.from("504b0304", "hex");
const DEFLATED = 8;

function tooLarge(): Problem {
  const limit = formatSize(MAX_WORKBOOK_BYTES);
  return new Problem(413, "too_large", `The workbook unpacks to more than ${limit}. Save it as CSV.`);
}

/** Unpacks each part to measure it: the sizes that an archive declares may be false. */
function checkUnpackedSize(zip: Buffer): void {
  let room = MAX_WORKBOOK_BYTES;
  let at = zip.indexOf(PART_SIGNATURE);
  while (at >= 0) {
    let end = at + 30 + zip.readUInt16LE(at + 26) + zip.readUInt16LE(at + 28);
    if (zip.readUInt16LE(at + 8) === DEFLATED) {
      const part = inflateRawSync(zip.subarray(end), { maxOutputLength: room + 1, info: true });
      const { buffer, engine } = part as unknown as { buffer: Buffer; engine: { bytesWritten: number } };
      room -= buffer.length;
      if (room < 0) throw tooLarge();
      end += engine.bytesWritten;
    }
    at = zip.indexOf(PART_SIGNATURE, end);
  }
}

/** A date cell has no zone, and its fraction of a day may be a millisecond off. */
function cellText(cell: unknown): string {
  if (!(cell instanceof Date))
    return typeof cell === "string" ? cell : JSON.stringify(cell ?? "").replace('""', "");
  if (Number.isNaN(cell.getTime())) return "";
  const second = Math.round(cell.getTime() / 1000) * 1000;
  const time = Math.abs(second - cell.getTime()) <= 1 ? new Date(second) : cell;
  return time
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z$/, "");
}

/** The rows of each sheet, with Excel's own numbers. */
export async function sheetsOf(path: string): Promise<Cells[][]> {
  if ((await stat(path)).size > MAX_WORKBOOK_BYTES) throw tooLarge();
  const zip = await readFile(path);
  try {
    checkUnpackedSize(zip);
    const sheets = await readWorkbook(zip);
    return sheets.map(({ data }) =>
      data.map((row, index) => ({ line: index + 1, cells: row.map(cellText) })),
    );
  } catch (error) {
    if (error instanceof Problem) throw error;
    if (error instanceof Error && "code" in error && error.code === "ERR_BUFFER_TOO_LARGE") throw tooLarge();
    throw unreadable(
      "This is a zip archive, but not a workbook that can be read. Unpack it, or save it as CSV",
    );
  }
}
