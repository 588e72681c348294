import { z } from "zod";
import { refuseToken } from "@/lib/action/authorise";
import { id, permissions } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { lockMember, memberSchema, requireAnotherManager } from "./member";
import { updateMember } from "./update-member";

export const editPermissions = defineAction({
  route: "PUT /sites/{siteId}/users/{userId}/permissions",
  summary: "Set a member's permissions",
  event: "user.permissions_edited",
  access: "manage",
  input: z.strictObject({ siteId: id, userId: id, permissions }),
  output: memberSchema,

  async run({ tx, input: { siteId, userId, permissions }, caller }) {
    const member = await lockMember(tx, siteId, userId);
    const granted = permissions.filter((permission) => !member.permissions.includes(permission));
    if (granted.includes("patients")) refuseToken(caller, "grant patients");
    if (userId === caller.userId && granted.length > 0) {
      throw fieldProblem(
        "permissions",
        "You cannot raise your own permissions. Ask another manager or .decimal",
        403,
        "own_permissions",
      );
    }
    if (!permissions.includes("manage")) await requireAnotherManager(tx, member);
    return updateMember(tx, member, { permissions });
  },
});
