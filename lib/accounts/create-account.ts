import { z } from "zod";
import { email, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { usesAuth0 } from "@/lib/platform/vocabulary";
import { accountSchema, accountTarget, accountView, anyUsername } from "./account";
import { mailPasswordLink } from "./password-link";

/** Staff never see a password: a legacy account is mailed a link to choose its own. */
export const createAccount = defineAction({
  route: "POST /accounts",
  summary: "Create an account",
  event: "account.created",
  access: "staff",
  input: z.strictObject({ username: anyUsername, name: line(160), email }),
  output: accountSchema,
  status: 201,

  async run({ tx, input, context }) {
    const legacy = !usesAuth0(input.username);
    if (!legacy && input.email !== input.username) {
      throw fieldProblem("email", "An account that signs in through Auth0 has its username as its address");
    }
    const data = [{ ...input, createdAt: context.now() }];
    const [user] = await tx.user.createManyAndReturn({ data, skipDuplicates: true });
    if (!user) throw fieldProblem("username", "An account already has this username", 409, "already_exists");
    if (legacy) await mailPasswordLink.enqueue(tx, { userId: user.id });
    return { result: accountView(user), target: accountTarget(user), before: null, after: input };
  },
});
