import type { Actor } from "@/lib/log/draft";
import { db, Prisma, type Tx } from "@/lib/platform/database";
import type { SessionKind } from "@/lib/platform/generated/enums";
import type { Permission } from "@/lib/platform/vocabulary";

export interface CallerSite {
  id: number;
  name: string;
  timeZone: string;
  /** The caller's name as this site knows it. */
  memberName: string;
  permissions: Permission[];
}

export interface CallerAccount {
  userId: number;
  username: string;
  name: string | null;
  staff: boolean;
  /** Accepted memberships only. */
  sites: CallerSite[];
}

/** Who is asking, as the database has it at this request. */
export interface Caller extends CallerAccount {
  /** Null for work that no sign-in stands behind, such as a job's. */
  session: { id: string; kind: SessionKind } | null;
}

/** Selects a CallerAccount from `account a`. */
export const CALLER_COLUMNS = Prisma.sql`
  a.id AS "userId", a.username, a.name, a.staff,
  (SELECT coalesce(json_agg(json_build_object(
       'id', site.id, 'name', site.name, 'timeZone', site.time_zone,
       'memberName', m.first_name || ' ' || m.last_name, 'permissions', m.permissions
     ) ORDER BY site.name, site.id), '[]')
   FROM membership m JOIN site ON site.id = m.site_id
   WHERE m.user_id = a.id AND m.accepted_at IS NOT NULL) AS sites`;

/** Null where the account is disabled or does not exist. */
export async function callerFor(userId: number, tx: Tx = db()): Promise<Caller | null> {
  const [account] = await tx.$queryRaw<CallerAccount[]>`
    SELECT ${CALLER_COLUMNS} FROM account a WHERE a.id = ${userId} AND NOT a.disabled`;
  return account ? { ...account, session: null } : null;
}

/** The caller as an entry names them: within a site, by the name that this site uses. */
export function actorOf(caller: Caller, siteId?: number): Actor & { name: string } {
  const { userId, username, staff } = caller;
  const name = caller.sites.find(({ id }) => id === siteId)?.memberName ?? caller.name ?? username;
  return { userId, username, name, staff };
}

export function accountActor(account: {
  id: number;
  username: string;
  name: string | null;
  staff: boolean;
}): Actor {
  return { userId: account.id, username: account.username, name: account.name, staff: account.staff };
}
