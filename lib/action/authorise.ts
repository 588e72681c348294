import { tokenScope } from "@/lib/auth/api-tokens";
import type { Caller } from "@/lib/auth/caller";
import { type Access, isAllowed, isPersonal } from "@/lib/auth/permissions";
import type { Scope } from "@/lib/log/draft";
import { db, type Tx } from "@/lib/platform/database";
import { id } from "./fields";
import { notFound, Problem } from "./problem";

export type Fields = Record<string, unknown>;

/** The site that a request names, if it names one properly. */
export function siteIdIn(fields: Fields): number | undefined {
  return id.safeParse(fields.siteId).data;
}

/** The named site, where the caller is a member of it or staff. An outsider learns nothing of it. */
export async function siteWithin(
  caller: Caller,
  siteId: number | undefined,
  tx: Tx = db(),
): Promise<{ id: number; name: string } | null> {
  if (siteId === undefined) return null;
  if (caller.staff) return tx.site.findUnique({ where: { id: siteId }, select: { id: true, name: true } });
  return caller.sites.find(({ id }) => id === siteId) ?? null;
}

export function forbidden(access: Access): Problem {
  const details: Partial<Record<Access, string>> = {
    account: "An API token cannot act on its owner's account.",
    staff: "Only .decimal staff may do this.",
    member: "You are not a member of this site.",
  };
  return new Problem(403, "forbidden", details[access] ?? `This needs the ${access} permission at the site.`);
}

/** For what only a person may do, whatever a token's scopes. `wanted` completes "An API token cannot". */
export function refuseToken(caller: Caller, wanted: string): void {
  if (caller.token) throw new Problem(403, "not_for_tokens", `An API token cannot ${wanted}.`);
}

/** For a write that any member may make. A token that is only for reading or managing must not. */
export function requireOrderScope(caller: Caller, siteId: number): void {
  if (caller.token && !isAllowed(caller, "order", siteId)) throw forbidden("order");
}

/** Throws unless the caller is allowed. Gives the log in which the request belongs. */
export async function authorise(caller: Caller, access: Access, fields: Fields): Promise<Scope> {
  const siteId = siteIdIn(fields);
  if (!isAllowed(caller, access, siteId)) throw forbidden(access);
  const site = await siteWithin(caller, siteId);
  if (site) return { site };
  if (isPersonal(access)) return caller.token ? tokenScope(caller) : { account: caller.userId };
  if (siteId !== undefined) throw notFound("site");
  return "staff";
}
