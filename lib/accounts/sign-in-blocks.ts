import { z } from "zod";
import { id, queryNumber } from "@/lib/action/fields";
import { defineAction, defineQuery } from "@/lib/action/operation";
import { notFound } from "@/lib/action/problem";
import { FAILURES_LAPSE_MS, lapsesAt, MAX_FAILURES } from "@/lib/auth/lockout";
import { db, type Prisma } from "@/lib/platform/database";

const MAX_LISTED = 500;

function blockedAt(now: Date): Prisma.SignInFailureWhereInput {
  return { count: { gte: MAX_FAILURES }, lastFailedAt: { gt: new Date(now.getTime() - FAILURES_LAPSE_MS) } };
}

const block = z.object({
  id: z.int(),
  username: z.string().describe("Masked unless an account has it"),
  userId: z.int().nullable(),
  ip: z.string(),
  blockedAt: z.iso.datetime(),
  lapsesAt: z.iso.datetime(),
});

export const listBlocks = defineQuery({
  route: "GET /sign-in-blocks",
  summary: "List the newest blocks on legacy sign-in",
  access: "staff",
  input: z.strictObject({ userId: queryNumber().optional() }),
  output: z.object({
    blocks: z.array(block),
    more: z.boolean().describe(`Whether there are more than ${MAX_LISTED}`),
  }),

  async run({ input, context }) {
    const where = { ...input, ...blockedAt(context.now()) };
    const rows = await db().signInFailure.findMany({
      where,
      orderBy: { lastFailedAt: "desc" },
      take: MAX_LISTED + 1,
    });
    const blocks = rows.slice(0, MAX_LISTED).map(({ id, username, userId, ip, lastFailedAt }) => ({
      id,
      username,
      userId,
      ip,
      blockedAt: lastFailedAt.toISOString(),
      lapsesAt: lapsesAt({ lastFailedAt }).toISOString(),
    }));
    return { blocks, more: rows.length > MAX_LISTED };
  },
});

export const unblock = defineAction({
  route: "DELETE /sign-in-blocks/{blockId}",
  summary: "Lift a block on legacy sign-in",
  event: "login.unblocked",
  access: "staff",
  input: z.strictObject({ blockId: id }),
  output: z.object({ unblocked: z.literal(true) }),

  async run({ tx, input, context }) {
    const where = { id: input.blockId, ...blockedAt(context.now()) };
    const blocked = await tx.signInFailure.findFirst({ where });
    const { count } = await tx.signInFailure.deleteMany({ where });
    if (!blocked || count === 0) throw notFound("block");
    const { userId, username: label, ip } = blocked;
    return {
      result: { unblocked: true as const },
      target:
        userId === null
          ? { type: "username", id: label, label }
          : { type: "user", id: String(userId), label },
      scope: userId === null ? "staff" : { account: userId },
      details: { blockedAddress: ip },
    };
  },
});
