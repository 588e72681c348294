import { z } from "zod";
import { notFound } from "@/lib/action/problem";
import type { Caller } from "@/lib/auth/caller";
import { isAllowed } from "@/lib/auth/permissions";
import type { Prisma, Tx } from "@/lib/platform/database";
import type { Alert } from "@/lib/platform/generated/client";
import { openSavedSearch } from "@/lib/review/saved-searches";
import { describeRule } from "./built-in-rules";

export const MAX_ENTRY_IDS = 500;

export const alertSchema = z.object({
  id: z.int(),
  rule: z.string(),
  label: z.string(),
  explanation: z.string().describe("When the rule fires"),
  message: z.string().describe("Why it fired this time"),
  siteId: z.int().nullable(),
  siteName: z.string().nullable(),
  entryIds: z.array(z.uuid()).describe(`Its entries, or the newest ${MAX_ENTRY_IDS} of them`),
  entryCount: z.int(),
  raisedAt: z.iso.datetime(),
  updatedAt: z.iso.datetime().describe("When Direct learned of its latest entry"),
  acknowledged: z.boolean(),
  acknowledgement: z.object({ by: z.string(), at: z.iso.datetime(), note: z.string() }).nullable(),
});
export type AlertView = z.infer<typeof alertSchema>;

/** An alert is for whoever may read its site's log now; one from a saved search, only for its owner among them. */
export function visibleTo(caller: Caller): Prisma.AlertWhereInput {
  const audited = caller.sites.filter(({ id }) => isAllowed(caller, "audit", id)).map(({ id }) => id);
  const bySite = caller.staff ? {} : { siteId: { in: audited } };
  const own = [
    { ownerId: caller.userId, ...bySite },
    { ownerId: caller.userId, siteId: null },
  ];
  return { OR: [{ ownerId: null, ...bySite }, ...(caller.token ? [] : own)] };
}

export async function findAlert(tx: Tx, caller: Caller, alertId: number): Promise<Alert> {
  const alert = await tx.alert.findFirst({ where: { id: alertId, ...visibleTo(caller) } });
  if (!alert) throw notFound("alert");
  return alert;
}

export async function alertViews(tx: Tx, alerts: Alert[]): Promise<AlertView[]> {
  const extras = await tx.$queryRaw<{ id: number; siteName: string | null; entryIds: string[] }[]>`
    SELECT a.id, site.name AS "siteName",
      ARRAY(SELECT entry_id::text FROM alert_entry WHERE alert_id = a.id ORDER BY alert_entry.entry_id DESC LIMIT ${MAX_ENTRY_IDS}) AS "entryIds"
    FROM alert a LEFT JOIN site ON site.id = a.site_id WHERE a.id = ANY(${alerts.map(({ id }) => id)}::int[])`;
  // A search's name may be a patient's, so it is added only here, and is in neither the table nor mail.
  const searchIds = alerts.flatMap(({ ownerId, subject }) => (ownerId === null ? [] : subject));
  const searches =
    searchIds.length > 0 ? await tx.savedSearch.findMany({ where: { id: { in: searchIds } } }) : [];
  const names = new Map(searches.map((row) => [row.id, openSavedSearch(row)?.name]));
  return alerts.map(({ id, rule, message, siteId, entryCount, acknowledgedAt, ...alert }) => {
    const { siteName = null, entryIds = [] } = extras.find((extra) => extra.id === id) ?? {};
    const searchName = names.get(alert.subject);
    return {
      id,
      rule,
      ...describeRule(rule),
      message: searchName ? `${message} “${searchName}”` : message,
      siteId,
      siteName,
      entryIds,
      entryCount,
      raisedAt: alert.raisedAt.toISOString(),
      updatedAt: alert.updatedAt.toISOString(),
      acknowledged: acknowledgedAt !== null,
      acknowledgement: acknowledgedAt && {
        by: alert.acknowledgedBy ?? "",
        at: acknowledgedAt.toISOString(),
        note: alert.note ?? "",
      },
    };
  });
}
