import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { Problem } from "@/lib/action/problem";
import { createLink } from "@/lib/auth/one-time-links";
import { transaction } from "@/lib/platform/database";
import { defineJob } from "@/lib/platform/jobs";
import { deliverMail } from "@/lib/platform/mail";
import { accountTarget, lockAccount, requireLegacy } from "./account";

/** Makes the link only as it sends it, so that the secret never rests in the job queue. */
export const mailPasswordLink = defineJob({
  name: "mail-password-link",
  payload: z.object({ userId: z.int() }),
  async run({ userId }) {
    // Under the account's lock, so that two jobs leave one link, and a disabled account none.
    const { user, link } = await transaction(async (tx) => {
      const user = await lockAccount(tx, userId);
      return { user, link: user.disabled ? null : await createLink(tx, "password", userId) };
    });
    if (!link) return;
    const text = [
      `Your decimal Direct username is ${user.username}. Choose a password for it here:`,
      link,
      "The link works once, for 24 hours. If you did not expect it, tell .decimal.",
    ];
    await deliverMail({
      to: user.email,
      subject: "Choose your decimal Direct password",
      text: text.join("\n\n"),
    });
  },
});

export const sendPasswordLink = defineAction({
  route: "POST /accounts/{userId}/password-links",
  summary: "Mail a legacy account a one-time link to choose a password",
  event: "account.password_link_requested",
  access: "staff",
  input: z.strictObject({ userId: id }),
  output: z.object({ sentTo: z.string() }),
  status: 202,

  async run({ tx, input: { userId } }) {
    const user = await lockAccount(tx, userId);
    requireLegacy(user);
    if (user.disabled) throw new Problem(409, "account_disabled", "Enable the account first.");
    await mailPasswordLink.enqueue(tx, { userId });
    return { result: { sentTo: user.email }, target: accountTarget(user), scope: { account: userId } };
  },
});
