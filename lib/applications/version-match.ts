import { z } from "zod";

export const versionMatchSchema = z
  .enum(["clinical", "sandbox", "other", "unknown"])
  .describe("Which of the site's versions was running: `unknown` where none was reported, or none is chosen");
export type VersionMatch = z.infer<typeof versionMatchSchema>;

export function versionMatch(
  version: string | null,
  { clinical, sandbox }: { clinical: string | null; sandbox: string | null },
): VersionMatch {
  if (version === null || (clinical === null && sandbox === null)) return "unknown";
  if (version === clinical) return "clinical";
  return version === sandbox ? "sandbox" : "other";
}
