import { z } from "zod";
import { id, line, optionalLine } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { lockMember, memberSchema } from "./member";
import { updateMember } from "./update-member";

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
    return updateMember(tx, await lockMember(tx, siteId, userId), data);
  },
});
