import { forbidden, siteWithin } from "@/lib/action/authorise";
import { notFound } from "@/lib/action/problem";
import type { Caller } from "@/lib/auth/caller";
import { isAllowed } from "@/lib/auth/permissions";
import type { Tx } from "@/lib/platform/database";

/** One ordered run of entries that a reader may see. Every read of the log starts from these. */
export type LogPart = { kind: "all" } | { kind: "site"; siteId: number } | { kind: "own"; userId: number };

/** The parts that answer a request: one site's log, the caller's own activity, or all that they may read. */
export async function readableParts(
  caller: Caller,
  wanted: { site?: number; mine?: boolean },
  tx?: Tx,
): Promise<LogPart[]> {
  const own: LogPart = { kind: "own", userId: caller.userId };
  if (wanted.site !== undefined) {
    if (!isAllowed(caller, "audit", wanted.site)) throw forbidden("audit");
    if (!(await siteWithin(caller, wanted.site, tx))) throw notFound("site");
    return [{ kind: "site", siteId: wanted.site }];
  }
  if (caller.staff && !wanted.mine) return [{ kind: "all" }];
  const audited = wanted.mine ? [] : caller.sites.filter(({ id }) => isAllowed(caller, "audit", id));
  const sites = audited.map(({ id }): LogPart => ({ kind: "site", siteId: id }));
  // A token has no activity of its own: its owner's spans their other sites.
  if (!caller.token) return [own, ...sites];
  if (sites.length === 0) throw forbidden("audit");
  return sites;
}
