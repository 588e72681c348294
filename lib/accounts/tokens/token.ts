import { z } from "zod";
import { scopeSet, TOKEN_SCOPES } from "@/lib/auth/token-scopes";
import type { Target } from "@/lib/log/entry";
import type { ApiToken } from "@/lib/platform/generated/client";

export const tokenSchema = z.object({
  id: z.int(),
  name: z.string(),
  ending: z.string().describe("The last four characters of the secret"),
  siteId: z.int().nullable().describe("Null for a staff token, which reaches every site"),
  scopes: z.array(z.enum(TOKEN_SCOPES)),
  userId: z.int().describe("The owner, whose present permissions the token never exceeds"),
  createdBy: z.string(),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable().describe("To within a minute"),
  status: z.enum(["active", "expired", "revoked"]),
});
export type TokenView = z.infer<typeof tokenSchema>;

function statusOf({ revokedAt, expiresAt }: ApiToken): TokenView["status"] {
  if (revokedAt) return "revoked";
  return expiresAt > new Date() ? "active" : "expired";
}

export function tokenView(token: ApiToken): TokenView {
  const { id, name, ending, siteId, userId, createdBy } = token;
  return {
    id,
    name,
    ending,
    siteId,
    scopes: scopeSet(token.scopes),
    userId,
    createdBy,
    createdAt: token.createdAt.toISOString(),
    expiresAt: token.expiresAt.toISOString(),
    lastUsedAt: token.lastUsedAt?.toISOString() ?? null,
    status: statusOf(token),
  };
}

export function tokenTarget({ id, name }: ApiToken): Target {
  return { type: "token", id: String(id), label: name };
}

/** Selects the tokens that still work. */
export function activeAt(now: Date): { revokedAt: null; expiresAt: { gt: Date } } {
  return { revokedAt: null, expiresAt: { gt: now } };
}
