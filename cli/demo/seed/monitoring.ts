import { perform } from "@/lib/action/perform";
import { callerFor } from "@/lib/auth/caller";
import { sealPending } from "@/lib/ledger/sealer";
import { acknowledgeAlert } from "@/lib/monitoring/alerts/acknowledge-alert";
import { raiseAlerts } from "@/lib/monitoring/alerts/raise-alerts";
import { draftReview } from "@/lib/monitoring/reviews/read-reviews";
import { signReview } from "@/lib/monitoring/reviews/sign-review";
import { db } from "@/lib/platform/database";
import { type Clinic, dana, harborPoint, helen, juniperMesa, lakeside, type Person, tomas } from "./cast";
import type { Stage } from "./stage";

const NOTES: Record<string, string> = {
  account_blocked: "Marcus had forgotten his password, and called .decimal himself.",
  success_after_failures: "Marcus, after .decimal unblocked him.",
  clinical_version_changed: "Planned, after commissioning in the sandbox.",
  address_then_order: "We moved to the new building.",
};

/** Lakeside's review is due, Juniper Mesa's long overdue, and Harbor Point is up to date. */
const REVIEWS: [workday: number, Person, Clinic][] = [
  [19, dana, lakeside],
  [20, helen, harborPoint],
  [21, tomas, juniperMesa],
  [38, dana, lakeside],
  [42, helen, harborPoint],
  [60, helen, harborPoint],
];

/** What the sealer and the alert rules would have done by now in a running portal. */
export async function catchUp(): Promise<void> {
  await sealPending();
  while (await raiseAlerts());
}

export function planReviews(stage: Stage): void {
  for (const [workday, person, { id: siteId, timeZone }] of REVIEWS) {
    stage.timeline.at({ workday, hour: 17, timeZone }, () =>
      stage.visit(person, async (act) => {
        await catchUp();
        for (const { id: alertId, rule } of await db().alert.findMany({
          where: { siteId, acknowledgedAt: null },
        })) {
          await act(acknowledgeAlert, { alertId, note: NOTES[rule] ?? "Expected." });
        }
        const reviewer = await callerFor(await stage.idOf(person));
        if (!reviewer) throw new Error(`The demo's ${person.username} has no account`);
        const { afterSequence, throughSequence, members } = await perform(
          draftReview,
          { siteId },
          reviewer,
          stage.request(person),
        );
        const keep = members.map(({ userId }) => userId);
        await act(signReview, {
          siteId,
          afterSequence,
          throughSequence,
          keep,
          notes: "Nothing out of the ordinary.",
        });
      }),
    );
  }
}
