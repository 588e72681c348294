import { MANAGER_PERMISSIONS, type Permission, permissionSet } from "@/lib/platform/vocabulary";
import type { CallerAccount } from "./caller";

/**
 * Who may use a route: anyone signed in (it then scopes its answer); a person acting on their own account, which
 * an API token never may; staff; any member of the site that it names; or a holder of one permission there.
 */
export type Access = "signed-in" | "account" | "staff" | "member" | Permission;

/** Staff hold a manager's permissions everywhere, and so never `patients`. Undefined for an outsider. */
export function permissionsAt(
  caller: CallerAccount,
  siteId: number | undefined,
): readonly Permission[] | undefined {
  const { staff, token } = caller;
  if (staff) return token ? permissionSet(token.scopes) : MANAGER_PERMISSIONS;
  return caller.sites.find(({ id }) => id === siteId)?.permissions;
}

/** Whether the route is about the caller, not about a site or about Direct. */
export function isPersonal(access: Access): access is "signed-in" | "account" {
  return access === "signed-in" || access === "account";
}

export function isAllowed(caller: CallerAccount, access: Access, siteId?: number): boolean {
  if (access === "signed-in") return true;
  if (access === "account") return !caller.token;
  if (access === "staff") return caller.staff && (caller.token?.scopes.includes("staff") ?? true);
  const held = permissionsAt(caller, siteId);
  return held !== undefined && (access === "member" || held.includes(access));
}
