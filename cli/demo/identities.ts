import { readFile } from "node:fs/promises";
import { z } from "zod";
import { dataPath } from "@/lib/platform/data-path";
import { writePrivateFile } from "./private-file";

// One identity a line, read afresh at each sign-in, so that anyone can add one by appending.
const FILE = "demo-identities.jsonl";

const identity = z.object({
  sub: z.string(),
  email: z.string(),
  password: z.string(),
  verified: z.boolean(),
});
export type Identity = z.infer<typeof identity>;

/** Of several lines that match, the last counts. */
export async function findIdentity(matches: (identity: Identity) => boolean): Promise<Identity | undefined> {
  const lines = (await readFile(dataPath(FILE), "utf8")).split("\n").filter((line) => line.trim() !== "");
  return lines.map((line) => identity.parse(JSON.parse(line))).findLast(matches);
}

export async function writeIdentities(identities: Identity[]): Promise<void> {
  await writePrivateFile(FILE, identities.map((one) => `${JSON.stringify(one)}\n`).join(""));
}
