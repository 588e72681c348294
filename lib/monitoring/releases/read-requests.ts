import { z } from "zod";
import { forbidden } from "@/lib/action/authorise";
import { id, queryNumber } from "@/lib/action/fields";
import { defineQuery, loggedRoute } from "@/lib/action/operation";
import { notFound, Problem } from "@/lib/action/problem";
import { actorOf, type Caller } from "@/lib/auth/caller";
import { isAllowed } from "@/lib/auth/permissions";
import { append } from "@/lib/log/append";
import { db, Prisma } from "@/lib/platform/database";
import type { Auth0Request } from "@/lib/platform/generated/client";
import { cursor } from "@/lib/review/cursor";
import { entryPage, listedEntries } from "@/lib/review/patients/listed-entries";
import { aboutRequest, coveredEntries, REQUEST_STATUSES, requestSchema, requestView } from "./request";

const PAGE_SIZE = 25;
const ENTRIES_ROUTE = "GET /auth0-requests/{requestId}/entries";

const paging = z.strictObject({
  status: z.enum(REQUEST_STATUSES).optional(),
  cursor: queryNumber().optional(),
});
const page = z.object({ requests: z.array(requestSchema), nextCursor: z.string().nullable() });

async function pageOfRequests(
  scope: Prisma.Auth0RequestWhereInput,
  { status, cursor }: z.output<typeof paging>,
): Promise<z.infer<typeof page>> {
  const where = { ...scope, status, id: { lt: cursor } };
  const rows = await db().auth0Request.findMany({ where, orderBy: { id: "desc" }, take: PAGE_SIZE + 1 });
  const requests = rows.slice(0, PAGE_SIZE).map(requestView);
  return { requests, nextCursor: rows.length > PAGE_SIZE ? String(requests.at(-1)?.id) : null };
}

export const listAllRequests = defineQuery({
  route: "GET /auth0-requests",
  summary: "List everyone's requests for Auth0 logs",
  access: "staff",
  input: paging,
  output: page,
  run: ({ input }) => pageOfRequests({}, input),
});

export const listOwnRequests = defineQuery({
  route: "GET /me/auth0-requests",
  summary: "List your requests for Auth0 logs",
  access: "account",
  input: paging,
  output: page,
  run: ({ input, caller }) => pageOfRequests({ requesterId: caller.userId }, input),
});

/** For staff, and for the requester while they could still make the request. */
async function findRequest(caller: Caller, requestId: number): Promise<Auth0Request> {
  const request = await db().auth0Request.findUnique({ where: { id: requestId } });
  if (!request || !(caller.staff || request.requesterId === caller.userId)) throw notFound("request");
  if (request.siteId !== null && !isAllowed(caller, "manage", request.siteId)) throw forbidden("manage");
  return request;
}

export const getRequest = defineQuery({
  route: "GET /auth0-requests/{requestId}",
  summary: "Read a request for Auth0 logs",
  access: "account",
  input: z.strictObject({ requestId: id }),
  output: requestSchema,
  run: async ({ input, caller }) => requestView(await findRequest(caller, input.requestId)),
});

export const listRequestedEntries = defineQuery({
  route: ENTRIES_ROUTE,
  summary: "Read the Auth0 entries of a request",
  access: "account",
  input: z.strictObject({ requestId: id, cursor: cursor.optional() }),
  output: entryPage.extend({ asOf: z.iso.datetime().describe("For staff to pass on when they release") }),

  async run({ input, caller, context }) {
    const request = await findRequest(caller, input.requestId);
    const released = request.status === "released";
    if (!released && !caller.staff)
      throw new Problem(403, "forbidden", "Staff have not released these entries.");
    const asOf = context.now();
    const list = released
      ? Prisma.sql`SELECT "timestamp", entry_id FROM auth0_release WHERE request_id = ${request.id}`
      : coveredEntries(request, asOf);
    const entries = await listedEntries(db(), list, input.cursor);
    await append(db(), context, {
      event: "auth0.logs_viewed",
      outcome: "success",
      actor: actorOf(caller, request.siteId ?? undefined),
      route: loggedRoute({ route: ENTRIES_ROUTE }),
      parameters: input,
      ...aboutRequest(request),
    });
    return { ...entries, asOf: asOf.toISOString() };
  },
});
