import { z } from "zod";

/** A place in the log's order. The id breaks ties between entries of one millisecond. */
export interface Position {
  timestamp: Date;
  id: string;
}

export function encodeCursor({ timestamp, id }: Position): string {
  return Buffer.from(`${timestamp.toISOString()} ${id}`).toString("base64url");
}

const parts = z.tuple([z.iso.datetime().refine((time) => !time.startsWith("0000")), z.guid()]);

export const cursor = z.string().transform((text, context): Position => {
  const parsed = parts.safeParse(Buffer.from(text, "base64url").toString().split(" "));
  if (parsed.success) return { timestamp: new Date(parsed.data[0]), id: parsed.data[1] };
  context.addIssue("Use the nextCursor of an earlier answer");
  return z.NEVER;
});
