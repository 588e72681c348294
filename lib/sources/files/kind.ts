import { open } from "node:fs/promises";
import { fieldProblem, type Problem } from "@/lib/action/problem";

export function unreadable(why: string): Problem {
  return fieldProblem("file", why);
}

const NOT_A_LOG = new Map([
  ["d0cf11e0", "This is an old or password-protected Excel file. Save it as .xlsx or CSV"],
  ["1f8b", "This file is compressed with gzip. Unpack it first"],
  ["25504446", "This is a PDF. Import the log that the application exports"],
  ["53514c69746520", "This is a database. Import the log that the application exports"],
]);

export async function readStart(path: string, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Goes by content: a name says little, and a request's body has none. */
export async function fileKind(path: string): Promise<"workbook" | "text"> {
  const start = (await readStart(path, 8)).toString("hex");
  if (start === "") throw unreadable("The file is empty");
  for (const [signature, why] of NOT_A_LOG) if (start.startsWith(signature)) throw unreadable(why);
  return start.startsWith("504b0304") ? "workbook" : "text";
}
