import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import { notFound } from "@/lib/action/problem";
import { accountTarget } from "./account";

export const signOut = defineAction({
  route: "DELETE /auth/session",
  summary: "End the session that this request uses",
  event: "login.signed_out",
  access: "account",
  input: z.strictObject({}),
  output: z.object({
    next: z.string().describe("Where a browser goes next; for Auth0, on to end its session too"),
  }),

  async run({ tx, caller: { session, userId, ...names } }) {
    const ended = session ? await tx.session.deleteMany({ where: { id: session.id } }) : null;
    if (!session || !ended?.count) throw notFound("session");
    return {
      result: { next: session.kind === "auth0" ? "/auth/logout" : "/login" },
      target: accountTarget({ id: userId, ...names }),
    };
  },
});
