import { z } from "zod";
import { email, line } from "@/lib/action/fields";
import { defineGate, loggedRoute } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { accountActor } from "@/lib/auth/caller";
import { redeemLink } from "@/lib/auth/one-time-links";
import { hashPassword, newPassword } from "@/lib/auth/password";
import { append } from "@/lib/log/append";
import { diff } from "@/lib/log/diff";
import { transaction } from "@/lib/platform/database";
import { accountSchema, accountTarget, accountView, legacyUsername } from "./account";
import { lockStaff } from "./staff";

const route = "POST /auth/setup";
const event = "account.first_staff_created";

export const createFirstStaff = defineGate({
  route,
  summary: "Create the first staff account through the link on the console",
  events: [event],
  input: z.strictObject({
    token: z.string().max(100),
    username: legacyUsername,
    name: line(160),
    email,
    password: newPassword,
  }),
  output: accountSchema,
  status: 201,

  async run({ input: { token, password, ...account }, context }) {
    const entry = { event, route: loggedRoute({ route }), scope: "staff" } as const;
    const created = await transaction(async (tx) => {
      await lockStaff(tx);
      if (!(await redeemLink(tx, "setup", token))) {
        await append(tx, context, { ...entry, outcome: "failure", reason: "link_expired", actor: null });
        return null;
      }
      const passwordHash = await hashPassword(password);
      const data = [{ ...account, passwordHash, staff: true, createdAt: context.now() }];
      const [user] = await tx.user.createManyAndReturn({ data, skipDuplicates: true });
      if (!user)
        throw fieldProblem("username", "An account already has this username", 409, "already_exists");
      await append(tx, context, {
        ...entry,
        outcome: "success",
        actor: accountActor(user),
        parameters: account,
        target: accountTarget(user),
        changes: diff(null, { ...account, staff: true }),
      });
      return user;
    });
    if (created) return accountView(created);
    throw fieldProblem(
      "token",
      "This link was used or has expired. Restart Direct for a new one",
      400,
      "link_expired",
    );
  },
});
