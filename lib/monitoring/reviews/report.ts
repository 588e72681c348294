import { z } from "zod";
import { PERMISSIONS } from "@/lib/platform/vocabulary";

// Signed reports are stored in this shape for good: add only optional fields.

const time = z.iso.datetime();

function listing<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ total: z.ZodInt; items: z.ZodArray<Item> }> {
  return z.object({ total: z.int().describe("May be more than the items shown"), items: z.array(item) });
}

const line = z.object({
  entryId: z.uuid(),
  time,
  message: z.string(),
  late: z.boolean().describe("Happened before the period, and arrived in it"),
});

/** Entries of one person that ended alike; the line is that of the latest. */
const group = line.extend({ count: z.int() });

const member = z.object({
  userId: z.int(),
  name: z.string(),
  username: z.string(),
  permissions: z.array(z.enum(PERMISSIONS)),
  status: z.enum(["invited", "active", "disabled"]),
  lastSignIn: time.nullable(),
  dormant: z.boolean(),
});

export const findingsSchema = z.object({
  siteId: z.int(),
  siteName: z.string(),
  timeZone: z.string(),
  periodStart: time,
  periodEnd: time,
  afterSequence: z.int().describe("The previous review covered the site's ledger up to here"),
  throughSequence: z.int(),
  categories: z.array(z.object({ category: z.string(), count: z.int() })),
  changes: listing(line),
  failures: listing(group),
  staffActivity: listing(group),
  late: z
    .array(z.object({ source: z.string(), count: z.int(), from: time, to: time }))
    .describe("Entries that happened before the period, and arrived in it"),
  alerts: listing(
    z.object({
      id: z.int(),
      label: z.string(),
      message: z.string(),
      raisedAt: time,
      acknowledgedBy: z.string().nullable(),
      note: z.string().nullable(),
    }),
  ),
  members: z.array(member),
});
export type Findings = z.infer<typeof findingsSchema>;

export const reportSchema = findingsSchema.extend({
  format: z.literal(1),
  reviewer: z.object({ userId: z.int(), name: z.string(), username: z.string(), staff: z.boolean() }),
  signedAt: time,
  notes: z.string().nullable(),
  kept: z.array(z.int()).describe("The members confirmed. Any other was marked for a manager to remove"),
  checkpoint: z.string().describe("The site's signed checkpoint at sign-off"),
});
export type Report = z.infer<typeof reportSchema>;
