// What an API token can be allowed. Safe to import in the browser.

/** Never `patients`. */
export const SITE_SCOPES = ["order", "manage", "audit"] as const;

/** `staff` opens the staff-only routes, and includes the others. */
export const TOKEN_SCOPES = [...SITE_SCOPES, "staff"] as const;
export type TokenScope = (typeof TOKEN_SCOPES)[number];

export const MAX_TOKEN_DAYS = 366;

/** Known scopes only, once each and in a fixed order. */
export function scopeSet(names: readonly string[]): TokenScope[] {
  return TOKEN_SCOPES.filter((scope) => names.includes(scope) || names.includes("staff"));
}
