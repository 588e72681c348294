import { z } from "zod";
import type { Scope } from "@/lib/log/draft";
import type { Target } from "@/lib/log/entry";
import { Prisma } from "@/lib/platform/database";
import type { Auth0Request } from "@/lib/platform/generated/client";

export const REQUEST_STATUSES = ["pending", "released", "declined"] as const;

const spans = z.array(z.object({ since: z.iso.datetime(), before: z.iso.datetime() }));

export const requestSchema = z.object({
  id: z.int(),
  requesterId: z.int(),
  requesterName: z.string(),
  subjectId: z.int().describe("The user whose entries are asked for"),
  subjectName: z.string(),
  siteId: z.int().nullable().describe("Set where a manager asks about a member"),
  siteName: z.string().nullable(),
  spans: spans.describe("The period asked for, cut to the past and to the times of membership"),
  purpose: z.string().nullable(),
  requestedAt: z.iso.datetime(),
  status: z.enum(REQUEST_STATUSES),
  decidedBy: z.string().nullable(),
  decidedAt: z.iso.datetime().nullable(),
  note: z.string().nullable().describe("From staff, with their decision"),
  released: z.int().nullable().describe("How many entries were released"),
});
export type RequestView = z.infer<typeof requestSchema>;

export function requestView(request: Auth0Request): RequestView {
  const { requestedAt, decidedAt } = request;
  return requestSchema.parse({
    ...request,
    requestedAt: requestedAt.toISOString(),
    decidedAt: decidedAt?.toISOString() ?? null,
  });
}

/** What each step's entry says of the request. One about a member belongs in the site's log; one's own, in none. */
export function aboutRequest(request: Auth0Request): {
  target: Target;
  scope: Scope;
  details: { subject: string; requester: string };
} {
  const { id, siteId, siteName, subjectName, requesterName } = request;
  return {
    target: { type: "auth0-request", id: String(id), label: `request ${id}` },
    scope: siteId === null ? "staff" : { site: { id: siteId, name: siteName ?? "" } },
    details: { subject: subjectName, requester: requesterName },
  };
}

/** The entries that a request covers, of those that Direct had at `asOf`. */
export function coveredEntries(request: Auth0Request, asOf: Date): Prisma.Sql {
  const within = spans
    .parse(request.spans)
    .map(
      ({ since, before }) =>
        Prisma.sql`("timestamp" >= ${new Date(since)} AND "timestamp" < ${new Date(before)})`,
    );
  return Prisma.sql`
    SELECT "timestamp", id AS entry_id FROM log_entry
    WHERE user_id = ${request.subjectId} AND source = 'auth0' AND recorded_at <= ${asOf} AND (${Prisma.join(within, " OR ")})`;
}
