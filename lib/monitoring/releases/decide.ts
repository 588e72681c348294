import { z } from "zod";
import { id, optionalLine } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { notFound, Problem } from "@/lib/action/problem";
import { actorOf } from "@/lib/auth/caller";
import { config } from "@/lib/platform/config";
import type { Tx } from "@/lib/platform/database";
import type { Auth0Request } from "@/lib/platform/generated/client";
import { sendMail } from "@/lib/platform/mail";
import { aboutRequest, coveredEntries, requestSchema, requestView } from "./request";

const decisionInput = z.strictObject({
  requestId: id,
  note: optionalLine(300).optional().describe("For the requester to read; logged in clear"),
});

interface Decision {
  status: "released" | "declined";
  decidedBy: string;
  decidedAt: Date;
  note?: string | null;
}

async function decide(tx: Tx, requestId: number, decision: Decision): Promise<Auth0Request> {
  const [request] = await tx.auth0Request.updateManyAndReturn({
    where: { id: requestId, status: "pending" },
    data: decision,
  });
  if (!request) {
    if ((await tx.auth0Request.count({ where: { id: requestId } })) === 0) throw notFound("request");
    throw new Problem(409, "already_decided", "This request was already decided.");
  }
  const requester = await tx.user.findUniqueOrThrow({ where: { id: request.requesterId } });
  await sendMail.enqueue(tx, {
    to: requester.email,
    subject: `Your request for Auth0 logs was ${decision.status}`,
    text: `.decimal has ${decision.status} your request ${requestId} for Auth0 logs.\n\n${config().publicUrl}/account/auth0-requests/${requestId}\n`,
  });
  return request;
}

const pending = { status: "pending" };

/** Lists the entries once and for all. They join no site's log or feed: only the request leads to them. */
export const releaseLogs = defineAction({
  route: "POST /auth0-requests/{requestId}/release",
  summary: "Release the Auth0 entries that a request covers",
  event: "auth0.logs_released",
  access: "staff",
  input: decisionInput.extend({
    asOf: z.iso
      .datetime()
      .optional()
      .describe("From the entries that you looked at, so that none that arrived since is released"),
  }),
  output: requestSchema,

  async run({ tx, input: { requestId, note, asOf }, caller, context }) {
    const decidedAt = context.now();
    const decided = await decide(tx, requestId, {
      status: "released",
      decidedBy: actorOf(caller).name,
      decidedAt,
      note,
    });
    const released = await tx.$executeRaw`
      INSERT INTO auth0_release (request_id, "timestamp", entry_id)
      SELECT ${requestId}, * FROM (${coveredEntries(decided, asOf ? new Date(asOf) : decidedAt)}) covered`;
    const request = await tx.auth0Request.update({ where: { id: requestId }, data: { released } });
    const { details, ...about } = aboutRequest(request);
    return {
      result: requestView(request),
      ...about,
      details: { ...details, released },
      before: pending,
      after: { status: request.status },
    };
  },
});

export const declineLogs = defineAction({
  route: "POST /auth0-requests/{requestId}/decline",
  summary: "Decline a request for Auth0 logs",
  event: "auth0.logs_declined",
  access: "staff",
  input: decisionInput,
  output: requestSchema,

  async run({ tx, input: { requestId, note }, caller, context }) {
    const by = { decidedBy: actorOf(caller).name, decidedAt: context.now() };
    const request = await decide(tx, requestId, { status: "declined", ...by, note });
    return {
      result: requestView(request),
      ...aboutRequest(request),
      before: pending,
      after: { status: request.status },
    };
  },
});
