import { MANAGER_PERMISSIONS, type Permission } from "@/lib/platform/vocabulary";
import type { CallerAccount } from "./caller";

/**
 * Who may use a route: anyone signed in (it then acts on their own account or scopes its answer), staff, any
 * member of the site that it names, or a holder of one permission there.
 */
export type Access = "signed-in" | "staff" | "member" | Permission;

/** Staff hold a manager's permissions everywhere, and so never `patients`. Undefined for an outsider. */
export function permissionsAt(
  caller: CallerAccount,
  siteId: number | undefined,
): readonly Permission[] | undefined {
  if (caller.staff) return MANAGER_PERMISSIONS;
  return caller.sites.find(({ id }) => id === siteId)?.permissions;
}

export function isAllowed(caller: CallerAccount, access: Access, siteId?: number): boolean {
  if (access === "signed-in") return true;
  if (access === "staff") return caller.staff;
  const held = permissionsAt(caller, siteId);
  return held !== undefined && (access === "member" || held.includes(access));
}
