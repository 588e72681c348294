import { z } from "zod";
import { id, line, optionalLine } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { lockMember, memberKey, memberSchema, memberSnapshot, memberTarget, memberView } from "./member";

export const editUser = defineAction({
  route: "PATCH /sites/{siteId}/users/{userId}",
  summary: "Change a member's name, title or phone number",
  event: "user.info_edited",
  access: "manage",
  input: z.strictObject({
    siteId: id,
    userId: id,
    firstName: line(80).optional(),
    lastName: line(80).optional(),
    title: optionalLine(80).optional(),
    phone: optionalLine(40).optional(),
  }),
  output: memberSchema,

  async run({ tx, input: { siteId, userId, ...data } }) {
    const member = await lockMember(tx, siteId, userId);
    const edited = await tx.membership.update({ where: memberKey(siteId, userId), data });
    return {
      result: memberView({ ...edited, user: member.user }),
      target: memberTarget(member),
      before: memberSnapshot(member),
      after: memberSnapshot(edited),
      details: { username: member.user.username },
    };
  },
});
