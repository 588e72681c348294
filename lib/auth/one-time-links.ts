import { config } from "@/lib/platform/config";
import type { Tx } from "@/lib/platform/database";
import type { OneTimeLink } from "@/lib/platform/generated/client";
import type { LinkPurpose } from "@/lib/platform/generated/enums";
import { DAY_MS } from "@/lib/platform/time";
import { hashSecret, newSecret } from "./secrets";

const PAGES: Record<LinkPurpose, string> = { setup: "/setup", password: "/reset-password" };

/** Makes a link that works once, for a day, and ends earlier ones of its kind. */
export async function createLink(tx: Tx, purpose: LinkPurpose, userId: number | null): Promise<string> {
  const token = newSecret();
  await tx.oneTimeLink.deleteMany({ where: { purpose, userId } });
  await tx.oneTimeLink.create({
    data: { id: hashSecret(token), purpose, userId, expiresAt: new Date(Date.now() + DAY_MS) },
  });
  // In the fragment, which browsers send to no server, so that it reaches no proxy's log.
  return `${config().publicUrl}${PAGES[purpose]}#${token}`;
}

/** Uses a link up. Null where it is unknown, used or expired; of two parallel uses, one gets null. */
export async function redeemLink(tx: Tx, purpose: LinkPurpose, token: string): Promise<OneTimeLink | null> {
  const where = { id: hashSecret(token), purpose, expiresAt: { gt: new Date() } };
  const link = await tx.oneTimeLink.findUnique({ where });
  // The account before the link, as everywhere else that ends links: the other order would deadlock.
  if (link?.userId) await tx.$executeRaw`SELECT FROM account WHERE id = ${link.userId} FOR NO KEY UPDATE`;
  const { count } = await tx.oneTimeLink.deleteMany({ where });
  return count === 1 ? link : null;
}
