import { z } from "zod";
import { accountTarget, lockAccount } from "@/lib/accounts/account";
import { defineAction, defineQuery } from "@/lib/action/operation";
import { db, type Tx } from "@/lib/platform/database";

const preferences = z.strictObject({
  alertEmails: z.boolean().describe("Mail when an alert is raised in a log that you audit"),
  reviewEmails: z.boolean().describe("Mail when a review is due, and the checkpoint of each that is signed"),
});

async function preferencesOf(tx: Tx, userId: number): Promise<z.infer<typeof preferences>> {
  const { alertEmails = true, reviewEmails = true } =
    (await tx.monitoringPreference.findUnique({ where: { userId } })) ?? {};
  return { alertEmails, reviewEmails };
}

export const getMonitoringPreferences = defineQuery({
  route: "GET /me/monitoring",
  summary: "Read your alert and review e-mails",
  access: "account",
  input: z.strictObject({}),
  output: preferences,
  run: ({ caller }) => preferencesOf(db(), caller.userId),
});

export const changeMonitoringPreferences = defineAction({
  route: "PUT /me/monitoring",
  summary: "Set your alert and review e-mails",
  event: "preferences.monitoring_changed",
  access: "account",
  input: preferences,
  output: preferences,

  async run({ tx, input, caller: { userId } }) {
    const user = await lockAccount(tx, userId);
    const before = await preferencesOf(tx, userId);
    await tx.monitoringPreference.upsert({ where: { userId }, create: { userId, ...input }, update: input });
    return { result: input, target: accountTarget(user), before, after: input };
  },
});
