import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { findMember, memberSchema, memberView } from "./member";

export const listMembers = defineQuery({
  route: "GET /sites/{siteId}/users",
  summary: "List a site's members and invitations",
  access: "manage",
  input: z.strictObject({ siteId: id }),
  output: z.object({ users: z.array(memberSchema) }),

  async run({ input }) {
    const orderBy = [{ lastName: "asc" }, { firstName: "asc" }, { userId: "asc" }] as const;
    const members = await db().membership.findMany({
      where: input,
      include: { user: true },
      orderBy: [...orderBy],
    });
    return { users: members.map(memberView) };
  },
});

export const getMember = defineQuery({
  route: "GET /sites/{siteId}/users/{userId}",
  summary: "Read a member's details",
  access: "manage",
  input: z.strictObject({ siteId: id, userId: id }),
  output: memberSchema,
  run: async ({ input }) => memberView(await findMember(db(), input.siteId, input.userId)),
});

export const getPermissions = defineQuery({
  route: "GET /sites/{siteId}/users/{userId}/permissions",
  summary: "Read a member's permissions",
  access: "manage",
  input: getMember.input,
  output: memberSchema.pick({ permissions: true }),
  run: async (request) => ({ permissions: (await getMember.run(request)).permissions }),
});
