import { Temporal } from "temporal-polyfill";
import type { Tx } from "@/lib/platform/database";
import type { Review, Site } from "@/lib/platform/generated/client";

export type LastReview = Omit<Review, "report">;

export function lastReview(tx: Tx, siteId: number): Promise<LastReview | null> {
  return tx.review.findFirst({ where: { siteId }, orderBy: { id: "desc" }, omit: { report: true } });
}

/** A calendar month after the last review was signed, or after the site was created. */
export function dueAt(
  site: Pick<Site, "createdAt" | "timeZone">,
  last: Pick<Review, "signedAt"> | null,
): Date {
  const since = Temporal.Instant.fromEpochMilliseconds(+(last?.signedAt ?? site.createdAt));
  return new Date(since.toZonedDateTimeISO(site.timeZone).add({ months: 1 }).epochMilliseconds);
}

export interface ReviewStanding {
  site: Site;
  lastSignedAt: Date | null;
  dueAt: Date;
}

/** Every site, the longest overdue first. */
export async function reviewStandings(tx: Tx): Promise<ReviewStanding[]> {
  const latest = await tx.review.groupBy({ by: ["siteId"], _max: { signedAt: true } });
  const signed = new Map(latest.map(({ siteId, _max }) => [siteId, _max.signedAt]));
  const standings = (await tx.site.findMany({ orderBy: { id: "asc" } })).map((site) => {
    const signedAt = signed.get(site.id) ?? null;
    return { site, lastSignedAt: signedAt, dueAt: dueAt(site, signedAt && { signedAt }) };
  });
  return standings.sort((one, other) => +one.dueAt - +other.dueAt);
}
