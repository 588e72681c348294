import { z } from "zod";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { PERMISSIONS, permissionSet } from "@/lib/platform/vocabulary";
import { accountSchema, accountView } from "./account";
import { memberName } from "./member";

const permissions = z.array(z.enum(PERMISSIONS));

export const getMe = defineQuery({
  route: "GET /me",
  summary: "Read your account and its sites",
  access: "signed-in",
  input: z.strictObject({}),
  output: accountSchema.extend({ sites: z.array(z.object({ id: z.int(), name: z.string(), permissions })) }),

  async run({ caller }) {
    const user = await db().user.findUniqueOrThrow({ where: { id: caller.userId } });
    return {
      ...accountView(user),
      staff: caller.staff,
      sites: caller.sites.map(({ id, name, permissions }) => ({ id, name, permissions })),
    };
  },
});

const invitation = z.object({
  siteId: z.int(),
  siteName: z.string(),
  name: z.string().describe("Your name as the site entered it"),
  permissions,
  invitedAt: z.iso.datetime(),
});

export const listInvitations = defineQuery({
  route: "GET /me/invitations",
  summary: "List your open invitations",
  access: "account",
  input: z.strictObject({}),
  output: z.object({ invitations: z.array(invitation) }),

  async run({ caller }) {
    const rows = await db().membership.findMany({
      where: { userId: caller.userId, acceptedAt: null },
      include: { site: { select: { name: true } } },
      orderBy: { invitedAt: "desc" },
    });
    return {
      invitations: rows.map((row) => ({
        siteId: row.siteId,
        siteName: row.site.name,
        name: memberName(row),
        permissions: permissionSet(row.permissions),
        invitedAt: row.invitedAt.toISOString(),
      })),
    };
  },
});
