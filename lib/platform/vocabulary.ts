// The product's fixed lists and limits, with the words that people read. Safe to import in the browser.

export const PERMISSIONS = ["order", "manage", "audit", "patients"] as const;
export type Permission = (typeof PERMISSIONS)[number];

export const MANAGER_PERMISSIONS: readonly Permission[] = ["order", "manage", "audit"];

export const PERMISSION_DESCRIPTIONS: Record<Permission, string> = {
  order: "Upload files, place and see orders",
  manage: "Change site info, application versions, users and tokens",
  audit: "Read, export and review the site's log",
  patients: "Reveal and search patient fields",
};

/** Known permissions only, once each and in a fixed order, so that equal sets compare as equal. */
export function permissionSet(names: readonly string[]): Permission[] {
  return PERMISSIONS.filter((permission) => names.includes(permission));
}

export const APPLICATIONS = ["pd", "decimal3d", "ert", "launcher"] as const;
export type Application = (typeof APPLICATIONS)[number];

export const APPLICATION_NAMES: Record<Application, string> = {
  pd: "p.d",
  decimal3d: "decimal3D",
  ert: "decimal eRT",
  launcher: "decimal Launcher",
};

export const CHANNELS = ["clinical", "sandbox"] as const;
export type Channel = (typeof CHANNELS)[number];

export const PRIORITIES = ["standard", "rush"] as const;

export const ORDER_STATUSES = ["received", "in_production", "shipped", "cancelled"] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

export const ORDER_STATUS_NAMES: Record<OrderStatus, string> = {
  received: "Received",
  in_production: "In production",
  shipped: "Shipped",
  cancelled: "Cancelled",
};

/** A shipped order may be marked shipped again, to correct its tracking number. */
export const NEXT_ORDER_STATUSES: Record<OrderStatus, readonly OrderStatus[]> = {
  received: ["in_production", "shipped", "cancelled"],
  in_production: ["shipped", "cancelled"],
  shipped: ["shipped"],
  cancelled: [],
};

export const ORDER_FILE_EXTENSIONS = [".dec", ".dat"] as const;
export const MAX_ORDER_FILE_BYTES = 100 * 1024 ** 2;

export const PASSWORD_RULE =
  'At least 8 characters, with an upper-case letter, a lower-case letter and a digit, and without "decimal".';

/** A username that is an e-mail address signs in through Auth0; any other is a legacy account. */
export function usesAuth0(username: string): boolean {
  return /^[^\s@]+@[^\s@.]+\.[^\s@]+$/.test(username.trim());
}
