import { z } from "zod";
import { id, line } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { notFound } from "@/lib/action/problem";
import { db } from "@/lib/platform/database";
import { accountSchema, accountView } from "./account";
import { memberSchema, memberView } from "./member";

const PAGE_SIZE = 50;

export const listAccounts = defineQuery({
  route: "GET /accounts",
  summary: "Find accounts",
  access: "staff",
  input: z.strictObject({
    q: line(254).optional().describe("Part of a username, name or e-mail address"),
    cursor: line(254).optional(),
  }),
  output: z.object({ accounts: z.array(accountSchema), nextCursor: z.string().nullable() }),

  async run({ input: { q = "", cursor = "" } }) {
    // Prisma passes % and _ on to LIKE as wildcards.
    const part = { contains: q.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
    const users = await db().user.findMany({
      where: { username: { gt: cursor }, OR: [{ username: part }, { name: part }, { email: part }] },
      orderBy: { username: "asc" },
      take: PAGE_SIZE + 1,
    });
    const accounts = users.slice(0, PAGE_SIZE).map(accountView);
    return { accounts, nextCursor: users.length > PAGE_SIZE ? (accounts.at(-1)?.username ?? null) : null };
  },
});

const membership = memberSchema
  .pick({ permissions: true, status: true })
  .extend({ id: z.int(), name: z.string() });

export const getAccount = defineQuery({
  route: "GET /accounts/{userId}",
  summary: "Read an account and its sites",
  access: "staff",
  input: z.strictObject({ userId: id }),
  output: accountSchema.extend({ sites: z.array(membership) }),

  async run({ input }) {
    const include = { memberships: { include: { site: true }, orderBy: { siteId: "asc" } } } as const;
    const user = await db().user.findUnique({ where: { id: input.userId }, include });
    if (!user) throw notFound("account");
    const sites = user.memberships.map(({ site: { id, name }, ...member }) => {
      const { permissions, status } = memberView({ ...member, user });
      return { id, name, permissions, status };
    });
    return { ...accountView(user), sites };
  },
});
