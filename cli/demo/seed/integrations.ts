import { createSiteToken } from "@/lib/accounts/tokens/create-token";
import { perform } from "@/lib/action/perform";
import { recordApplicationLogin } from "@/lib/applications/record-login";
import { callerFor } from "@/lib/auth/caller";
import { db } from "@/lib/platform/database";
import type { Application } from "@/lib/platform/vocabulary";
import {
  type Clinic,
  dana,
  harborPoint,
  helen,
  juniperMesa,
  lakeside,
  marcus,
  type Person,
  priya,
  sam,
  tomas,
} from "./cast";
import type { Stage } from "./stage";

/** Who uses what. A workstation with a version of its own was never updated. */
const HABITS: [Person, Clinic, Application, stuckOn?: string][] = [
  [sam, lakeside, "pd"],
  [priya, lakeside, "launcher"],
  [dana, lakeside, "ert"],
  [helen, harborPoint, "decimal3d"],
  [marcus, harborPoint, "pd", "5.4.3"],
  [tomas, juniperMesa, "ert"],
  [tomas, juniperMesa, "pd"],
];

const WORKDAYS = [26, 37, 46, 54, 60, 63];

/** People start their desktop applications, and a manager makes a token for the hospital's security team. */
export function planIntegrations(stage: Stage): void {
  for (const [person, { id: siteId, timeZone }, application, stuckOn] of HABITS) {
    const signIn = async () => {
      const caller = await callerFor(await stage.idOf(person));
      if (!caller) throw new Error(`The demo's ${person.username} has no account`);
      const license = await db().license.findFirstOrThrow({ where: { siteId, application } });
      const version = stuckOn ?? license.clinical;
      const request = stage.request({ ...person, userAgent: "decimal Launcher (demo)" });
      await perform(recordApplicationLogin, { siteId, application, version }, caller, request);
    };
    for (const workday of WORKDAYS) stage.timeline.at({ workday, hour: 8, timeZone }, signIn);
  }
  stage.timeline.at({ workday: 51, hour: 11, timeZone: lakeside.timeZone }, () =>
    stage.visit(dana, (act) =>
      act(createSiteToken, {
        siteId: lakeside.id,
        name: "Security team feed",
        scopes: ["audit"],
        expiresInDays: 365,
      }),
    ),
  );
}
