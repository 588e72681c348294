import { randomBytes } from "node:crypto";
import { config } from "./config";

/** For every answer, pages and API alike. */
export function securityHeaders(): Record<string, string> {
  return {
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "referrer-policy": "same-origin",
    ...(config().publicUrl.startsWith("https:") && { "strict-transport-security": "max-age=31536000" }),
  };
}

/** A page's policy, with a fresh nonce. Styles may be inline, because Radix positions its overlays that way. */
export function contentSecurityPolicy(): string {
  const hotReload = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return [
    "default-src 'self'",
    `script-src 'nonce-${randomBytes(16).toString("base64")}' 'strict-dynamic'${hotReload}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}
