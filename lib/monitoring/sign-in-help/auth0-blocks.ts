import { z } from "zod";
import { accountTarget, lockAccount } from "@/lib/accounts/account";
import { id } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { Problem } from "@/lib/action/problem";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { db } from "@/lib/platform/database";
import { defineJob } from "@/lib/platform/jobs";
import { logger } from "@/lib/platform/logger";
import { usesAuth0 } from "@/lib/platform/vocabulary";
import { Auth0Error, managementApi } from "@/lib/sources/auth0/management-api";

export const auth0BlocksSchema = z.object({
  status: z.enum(["checked", "not_configured", "unreachable"]).describe("Whether Auth0 could be asked"),
  addresses: z.array(z.string()).describe("Where Auth0 blocks the account from"),
});
export type Auth0Blocks = z.infer<typeof auth0BlocksSchema>;

const answer = z.object({ blocked_for: z.array(z.object({ ip: z.string().nullish() })).nullish() });

// By identifier, since someone who has never got in has no `sub` here.
const pathFor = (username: string): string => `/user-blocks?identifier=${encodeURIComponent(username)}`;

export async function auth0Blocks(username: string): Promise<Auth0Blocks> {
  const api = managementApi();
  if (!api) return { status: "not_configured", addresses: [] };
  try {
    const { blocked_for: blocks } = answer.parse((await api.call("GET", pathFor(username))).body);
    return { status: "checked", addresses: (blocks ?? []).map(({ ip }) => ip ?? "every address") };
  } catch (err) {
    if (!(err instanceof Auth0Error || err instanceof z.ZodError)) throw err;
    logger().warn({ err }, "Auth0's blocks could not be read");
    return { status: "unreachable", addresses: [] };
  }
}

/** Not retried after a refusal: staff are on the phone, and see the answer. */
export const liftAuth0Blocks = defineJob({
  name: "lift-auth0-blocks",
  payload: z.object({ userId: z.int(), requestId: z.string() }),
  async run({ userId, requestId }) {
    const user = await db().user.findUniqueOrThrow({ where: { id: userId } });
    const lifted = await managementApi()
      ?.call("DELETE", pathFor(user.username))
      .catch((err: unknown) => logger().warn({ err, requestId }, "Auth0 did not lift a block"));
    await append(db(), localContext({ requestId }), {
      event: "login.unblock_answered",
      ...(lifted ? { outcome: "success" } : { outcome: "failure", reason: "auth0_refused" }),
      actor: null,
      scope: "staff",
      route: null,
      target: accountTarget(user),
    });
  },
});

/** Auth0 cannot join our transaction, so the request is one entry and Auth0's answer a second. */
export const unblockAtAuth0 = defineAction({
  route: "POST /accounts/{userId}/auth0-unblocks",
  summary: "Have Auth0 lift an account's blocks",
  event: "login.unblock_requested",
  access: "staff",
  input: z.strictObject({ userId: id }),
  output: z.object({ requested: z.literal(true) }),
  status: 202,

  async run({ tx, input: { userId }, context: { requestId } }) {
    const user = await lockAccount(tx, userId);
    if (!usesAuth0(user.username))
      throw new Problem(409, "invalid", "This is a legacy account. Lift its blocks in Direct.");
    if (!managementApi())
      throw new Problem(
        409,
        "auth0_not_managed",
        "Auth0's Management API is not set up. Lift the block in Auth0's dashboard.",
      );
    await liftAuth0Blocks.enqueue(tx, { userId, requestId });
    // Like Auth0's own entries, for staff only: it would tell the account's sites of a block there.
    return { result: { requested: true as const }, target: accountTarget(user) };
  },
});
