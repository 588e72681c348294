import { z } from "zod";
import { email } from "@/lib/action/fields";
import { notFound, Problem } from "@/lib/action/problem";
import type { Target } from "@/lib/log/entry";
import type { Tx } from "@/lib/platform/database";
import type { User } from "@/lib/platform/generated/client";
import { usesAuth0 } from "@/lib/platform/vocabulary";

export const accountSchema = z.object({
  id: z.int(),
  username: z.string(),
  email: z.string(),
  name: z.string().nullable(),
  signIn: z.enum(["legacy", "auth0"]),
  ready: z.boolean().describe("Whether it has a password, or has been linked to an Auth0 identity"),
  staff: z.boolean(),
  disabled: z.boolean(),
  createdAt: z.iso.datetime(),
});
export type AccountView = z.infer<typeof accountSchema>;

export function accountView(user: User): AccountView {
  const { id, username, email, name, staff, disabled } = user;
  const signIn = usesAuth0(username) ? "auth0" : "legacy";
  const ready = user.passwordHash !== null || user.auth0Sub !== null;
  return {
    id,
    username,
    email,
    name,
    signIn,
    ready,
    staff,
    disabled,
    createdAt: user.createdAt.toISOString(),
  };
}

export const legacyUsername = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z\d][a-z\d._-]{1,63}$/, "Use 2 to 64 letters, digits, dots, hyphens or underscores");

export const anyUsername = z
  .string()
  .trim()
  .toLowerCase()
  .refine(
    (username) => email.safeParse(username).success || legacyUsername.safeParse(username).success,
    "Use an e-mail address, or 2 to 64 letters, digits, dots, hyphens or underscores",
  );

export function accountTarget({ id, name, username }: Pick<User, "id" | "name" | "username">): Target {
  return { type: "user", id: String(id), label: name ?? username };
}

export async function lockAccount(tx: Tx, userId: number): Promise<User> {
  await tx.$executeRaw`SELECT FROM account WHERE id = ${userId} FOR NO KEY UPDATE`;
  const user = await tx.user.findUnique({ where: { id: userId } });
  if (!user) throw notFound("account");
  return user;
}

export function requireLegacy({ username }: { username: string }): void {
  if (usesAuth0(username)) {
    throw new Problem(409, "not_legacy", "This account signs in through Auth0, which keeps its password.");
  }
}
