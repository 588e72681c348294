import type { Actor } from "@/lib/log/draft";
import { db, Prisma, type Tx } from "@/lib/platform/database";
import type { SessionKind } from "@/lib/platform/generated/enums";
import type { Permission } from "@/lib/platform/vocabulary";
import type { TokenScope } from "./token-scopes";

export interface CallerSite {
  id: number;
  name: string;
  timeZone: string;
  /** The caller's name as this site knows it. */
  memberName: string;
  permissions: Permission[];
}

export interface CallerToken {
  id: number;
  name: string;
  /** Null for a staff token. */
  siteId: number | null;
  scopes: TokenScope[];
  /** Whether the owner is staff, which entries say even where the token carries none of their reach. */
  staff: boolean;
}

export interface CallerAccount {
  userId: number;
  username: string;
  name: string | null;
  staff: boolean;
  /** Accepted memberships only. */
  sites: CallerSite[];
  /** Set where an API token is asking. `staff` and `sites` are then already cut down to what it may do. */
  token?: CallerToken;
}

/** Who is asking, as the database has it at this request. */
export interface Caller extends CallerAccount {
  /** Null for an API or Auth0 token, and for work that no sign-in stands behind, such as a job's. */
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
  const { userId, username, staff, token } = caller;
  const name = caller.sites.find(({ id }) => id === siteId)?.memberName ?? caller.name ?? username;
  if (!token) return { userId, username, name, staff };
  return { userId, username, name, staff: token.staff, token: { id: token.id, name: token.name } };
}

export function accountActor(account: {
  id: number;
  username: string;
  name: string | null;
  staff: boolean;
}): Actor {
  return { userId: account.id, username: account.username, name: account.name, staff: account.staff };
}
