import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db, type Tx } from "@/lib/platform/database";
import { usesAuth0 } from "@/lib/platform/vocabulary";

export interface Span {
  since: Date;
  before: Date;
}

export interface Tenure {
  /** As the site knows them. */
  name: string;
  current: boolean;
  spans: Span[];
}

interface Step {
  userId: number;
  name: string;
  at: Date;
  joined: boolean;
}

/** When each person was a member of a site. Removal deletes a membership, so ended ones come from the log. */
export async function tenuresAt(tx: Tx, siteId: number, now: Date): Promise<Map<number, Tenure>> {
  const steps = await tx.$queryRaw<Step[]>`
    SELECT target_id::int AS "userId", target_label AS name, "timestamp" AS at, event <> 'user.removed' AS joined
    FROM log_entry
    WHERE event IN ('user.added', 'user.invitation_accepted', 'user.removed') AND site_id = ${siteId}
      AND source = 'direct' AND outcome = 'success' AND details->>'invited' IS DISTINCT FROM 'true'
    ORDER BY "timestamp", id`;
  const tenures = new Map<number, Tenure>();
  const add = (userId: number, name: string, span: Span, current: boolean): void => {
    tenures.set(userId, { name, current, spans: [...(tenures.get(userId)?.spans ?? []), span] });
  };

  const joinedAt = new Map<number, Date | undefined>();
  for (const { userId, name, at, joined } of steps) {
    const since = joinedAt.get(userId);
    if (since && !joined) add(userId, name, { since, before: at }, false);
    joinedAt.set(userId, joined ? at : undefined);
  }
  for (const { userId, firstName, lastName, acceptedAt } of await tx.membership.findMany({
    where: { siteId },
  })) {
    if (acceptedAt) add(userId, `${firstName} ${lastName}`, { since: acceptedAt, before: now }, true);
  }
  return tenures;
}

export const listSubjects = defineQuery({
  route: "GET /sites/{siteId}/auth0-users",
  summary: "List a site's present and former members who sign in through Auth0",
  access: "manage",
  input: z.strictObject({ siteId: id }),
  output: z.object({ users: z.array(z.object({ id: z.int(), name: z.string(), current: z.boolean() })) }),

  async run({ input, context }) {
    const tenures = await tenuresAt(db(), input.siteId, context.now());
    const accounts = await db().user.findMany({
      where: { id: { in: [...tenures.keys()] } },
      select: { id: true, username: true },
    });
    const throughAuth0 = new Set(accounts.filter(({ username }) => usesAuth0(username)).map(({ id }) => id));
    const users = [...tenures]
      .filter(([id]) => throughAuth0.has(id))
      .map(([id, { name, current }]) => ({ id, name, current }));
    return { users: users.sort((one, other) => one.name.localeCompare(other.name)) };
  },
});
