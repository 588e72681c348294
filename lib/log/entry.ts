import { z } from "zod";

export const OUTCOMES = ["success", "failure", "denied"] as const;
export type Outcome = (typeof OUTCOMES)[number];

const target = z.object({ type: z.string(), id: z.string(), label: z.string() });
export type Target = z.infer<typeof target>;

const change = z.object({ field: z.string(), before: z.unknown(), after: z.unknown() });
export type Change = z.infer<typeof change>;

const facts = z.record(z.string(), z.unknown());

/** An entry as readers get it, on pages and from the API. */
export const entrySchema = z.object({
  id: z.uuid(),
  timestamp: z.iso.datetime().describe("When it happened, in UTC"),
  timestampEastern: z.iso.datetime({ offset: true }).describe("The same instant in Eastern Time"),
  recordedAt: z.iso.datetime().describe("When Direct learned of it"),
  source: z.string().describe("`direct`, `auth0` or an application"),
  category: z.string(),
  event: z.string(),
  outcome: z.enum(OUTCOMES).nullable(),
  reason: z.string().nullable().describe("Why it failed or was refused"),
  message: z.string(),
  userId: z.int().nullable(),
  username: z.string().nullable(),
  actorName: z.string().nullable().describe("The person's name at the time"),
  staff: z.boolean().describe("Whether the person was .decimal staff"),
  siteId: z.int().nullable(),
  siteName: z.string().nullable().describe("The site's name at the time"),
  route: z.string().nullable(),
  parameters: facts.describe("The path and body fields, less secrets"),
  target: target.nullable(),
  changes: z.array(change).nullable(),
  details: facts.nullable().describe("Facts that the request did not carry"),
  patientFields: z.array(z.string()).nullable().describe("The names of the fields that are stored encrypted"),
  token: z.object({ id: z.int(), name: z.string() }).nullable().describe("The API token that was used"),
  importId: z.int().nullable().describe("The import that brought in a desktop application's entry"),
  ip: z.string().nullable(),
  userAgent: z.string().nullable(),
  requestId: z.string().nullable(),
});
export type Entry = z.infer<typeof entrySchema>;
