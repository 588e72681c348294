import { z } from "zod";
import { id, optionalLine, timeZone } from "@/lib/action/fields";
import { defineAction, type Done } from "@/lib/action/operation";
import { fieldProblem, notFound } from "@/lib/action/problem";
import { actorOf } from "@/lib/auth/caller";
import type { Prisma, Tx } from "@/lib/platform/database";
import { EASTERN } from "@/lib/platform/time";
import { dayOrInstant, timeRange } from "@/lib/review/time-range";
import { type Span, tenuresAt } from "./memberships";
import { aboutRequest, requestSchema, requestView, type RequestView } from "./request";

const period = z.strictObject({
  from: dayOrInstant,
  to: dayOrInstant.describe("A date includes its whole day"),
  timeZone: timeZone.default(EASTERN).describe("The zone of dates in `from` and `to`"),
  purpose: optionalLine(300).optional().describe("For staff to read; logged in clear"),
});

/** The parts of the period that lie within the allowed spans. */
function overlap(
  { from, to, timeZone }: z.output<typeof period>,
  allowed: Span[],
  otherwise: string,
): Prisma.JsonArray {
  const asked = timeRange(from, to, timeZone);
  const spans = allowed
    .map(({ since, before }) => ({
      since: asked.since && asked.since > since ? asked.since : since,
      before: asked.before && asked.before < before ? asked.before : before,
    }))
    .filter(({ since, before }) => since < before);
  if (spans.length === 0) throw fieldProblem("from", otherwise);
  return spans.map(({ since, before }) => ({ since: since.toISOString(), before: before.toISOString() }));
}

async function create(
  tx: Tx,
  data: Prisma.Auth0RequestCreateInput,
): Promise<Done<"auth0.logs_requested", RequestView>> {
  const request = await tx.auth0Request.create({ data });
  return { result: requestView(request), ...aboutRequest(request) };
}

export const askForOwnLogs = defineAction({
  route: "POST /me/auth0-requests",
  summary: "Ask staff for your own Auth0 logs",
  event: "auth0.logs_requested",
  access: "account",
  input: period,
  output: requestSchema,
  status: 201,

  async run({ tx, input, caller, context }) {
    const { userId } = caller;
    const { name } = actorOf(caller);
    const now = context.now();
    return create(tx, {
      requesterId: userId,
      requesterName: name,
      subjectId: userId,
      subjectName: name,
      spans: overlap(input, [{ since: new Date(0), before: now }], "Must be in the past"),
      purpose: input.purpose,
      requestedAt: now,
    });
  },
});

export const askForMemberLogs = defineAction({
  route: "POST /sites/{siteId}/auth0-requests",
  summary: "Ask staff for a member's Auth0 logs from the time of their membership",
  event: "auth0.logs_requested",
  access: "manage",
  input: period.extend({ siteId: id, userId: id.describe("A present or former member") }),
  output: requestSchema,
  status: 201,

  async run({ tx, input, caller, context }) {
    const { siteId, userId } = input;
    const now = context.now();
    const tenure = (await tenuresAt(tx, siteId, now)).get(userId);
    if (!tenure) throw notFound("member");
    const site = await tx.site.findUniqueOrThrow({ where: { id: siteId } });
    return create(tx, {
      requesterId: caller.userId,
      requesterName: actorOf(caller, siteId).name,
      subjectId: userId,
      subjectName: tenure.name,
      siteId,
      siteName: site.name,
      spans: overlap(input, tenure.spans, "They were not a member of the site in this period"),
      purpose: input.purpose,
      requestedAt: now,
    });
  },
});
