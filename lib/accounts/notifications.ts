import { z } from "zod";
import { email } from "@/lib/action/fields";
import { defineAction, defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { accountTarget, lockAccount } from "./account";

const notificationsSchema = z.object({
  orderEmails: z.boolean().describe("Mail when you place an order, and if it is cancelled"),
  shipmentEmails: z.boolean().describe("Mail when an order of yours ships"),
  extraRecipients: z.array(z.string()).describe("Further addresses that get the same mail"),
});
type Notifications = z.infer<typeof notificationsSchema>;

function notificationsOf({ orderEmails, shipmentEmails, extraRecipients }: Notifications): Notifications {
  return { orderEmails, shipmentEmails, extraRecipients };
}

export const getNotifications = defineQuery({
  route: "GET /me/notifications",
  summary: "Read your e-mail notifications",
  access: "account",
  input: z.strictObject({}),
  output: notificationsSchema,
  run: async ({ caller }) =>
    notificationsOf(await db().user.findUniqueOrThrow({ where: { id: caller.userId } })),
});

export const changeNotifications = defineAction({
  route: "PUT /me/notifications",
  summary: "Set your e-mail notifications",
  event: "preferences.notifications_changed",
  access: "account",
  input: z.strictObject({
    ...notificationsSchema.shape,
    extraRecipients: z
      .array(email)
      .max(10)
      .transform((addresses) => [...new Set(addresses)].sort()),
  }),
  output: notificationsSchema,

  async run({ tx, input, caller }) {
    const user = await lockAccount(tx, caller.userId);
    await tx.user.update({ where: { id: user.id }, data: input, select: { id: true } });
    return { result: input, target: accountTarget(user), before: notificationsOf(user), after: input };
  },
});
