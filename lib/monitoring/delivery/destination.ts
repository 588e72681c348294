import { z } from "zod";
import { forbidden, refuseToken } from "@/lib/action/authorise";
import { id } from "@/lib/action/fields";
import { notFound } from "@/lib/action/problem";
import type { Caller } from "@/lib/auth/caller";
import { isAllowed } from "@/lib/auth/permissions";
import type { Target } from "@/lib/log/entry";
import type { Tx } from "@/lib/platform/database";
import type { Destination } from "@/lib/platform/generated/client";

export const KINDS = ["webhook", "syslog"] as const;

export const destinationPath = { siteId: id, destinationId: id.describe("The destination's id") };

/** Sending the log elsewhere both changes the site's set-up and reads its log. */
export function mayDeliver(caller: Caller, siteId: number): boolean {
  return isAllowed(caller, "manage", siteId) && isAllowed(caller, "audit", siteId);
}

/** The route's `access` has asked for `manage`. */
export function requireAudit(caller: Caller, siteId: number): void {
  if (!mayDeliver(caller, siteId)) throw forbidden("audit");
}

/** Only a person can own a destination: a token's would go on sending after the token was revoked. */
export function requireOwnerRights(caller: Caller, siteId: number): void {
  requireAudit(caller, siteId);
  refuseToken(caller, "start sending the log elsewhere");
}

/** Locks a site's destination for a caller who may change it. */
export async function lockDestination(
  tx: Tx,
  caller: Caller,
  { siteId, destinationId }: { siteId: number; destinationId: number },
): Promise<Destination> {
  requireAudit(caller, siteId);
  await tx.$executeRaw`SELECT FROM destination WHERE id = ${destinationId} AND site_id = ${siteId} FOR UPDATE`;
  const destination = await tx.destination.findUnique({ where: { id: destinationId, siteId } });
  if (!destination) throw notFound("destination");
  return destination;
}

export function destinationTarget({ id, name, host }: Destination): Target {
  return { type: "destination", id: String(id), label: `${name} (${host})` };
}

export const destinationSchema = z.object({
  id: z.int(),
  name: z.string(),
  kind: z.enum(KINDS),
  host: z.string().describe("The rest of a URL may hold a token, and is not shown again"),
  ownerId: z.int().describe("Who added or last resumed it"),
  status: z
    .enum(["active", "failing", "paused", "suspended"])
    .describe("`suspended`: its owner lost `manage` or `audit`"),
  delivered: z.int().describe("The sequence number up to which the receiver has the log"),
  deliveredAt: z.iso.datetime().nullable(),
  failures: z.int().describe("Failed tries in a row"),
  lastError: z.string().nullable(),
  retryAt: z.iso.datetime().nullable(),
  test: z
    .object({
      state: z.enum(["waiting", "passed", "failed"]),
      error: z.string().nullable(),
      at: z.iso.datetime(),
    })
    .nullable()
    .describe("The latest test message"),
});
export type DestinationView = z.infer<typeof destinationSchema>;

export function destinationView(row: Destination): DestinationView {
  return destinationSchema.parse({
    ...row,
    status: row.stopped ?? (row.failures > 0 ? "failing" : "active"),
    delivered: Number(row.delivered),
    deliveredAt: row.deliveredAt?.toISOString() ?? null,
    retryAt: row.retryAt?.toISOString() ?? null,
    test: row.testedAt && { state: row.testState, error: row.testError, at: row.testedAt.toISOString() },
  });
}
