import { addUser } from "@/lib/accounts/add-user";
import { acceptInvitation } from "@/lib/accounts/answer-invitation";
import { changePassword } from "@/lib/accounts/change-password";
import { editPermissions } from "@/lib/accounts/edit-permissions";
import { editUser } from "@/lib/accounts/edit-user";
import { changeNotifications } from "@/lib/accounts/notifications";
import { removeUser } from "@/lib/accounts/remove-user";
import { unblock } from "@/lib/accounts/sign-in-blocks";
import { Problem } from "@/lib/action/problem";
import { changeVersion } from "@/lib/applications/change-version";
import { publishVersion } from "@/lib/applications/publish-version";
import { MAX_FAILURES } from "@/lib/auth/lockout";
import { db } from "@/lib/platform/database";
import type { Application, Channel, Permission } from "@/lib/platform/vocabulary";
import { updateSite } from "@/lib/sites/update-site";
import {
  type Clinic,
  dana,
  grace,
  harborPoint,
  helen,
  juniperMesa,
  lakeside,
  leo,
  marcus,
  morgan,
  noor,
  type Person,
  priya,
  sam,
  tomas,
} from "./cast";
import type { Ordering } from "./ordering";
import { type Act, randomPassword, type Stage } from "./stage";

type Work = (act: Act) => Promise<unknown>;

/** What happens besides ordering, by working day. Ninety days hold at least 64 of them. */
export function planStory(stage: Stage, ordering: Ordering): void {
  const during = (workday: number) => ({
    workday,
    hour: stage.dice.between(10, 15),
    timeZone: lakeside.timeZone,
  });
  const on = (workday: number, person: Person, work: Work) =>
    stage.timeline.at(during(workday), () => stage.visit(person, work));
  const atLakeside = async (person: Person) => ({ siteId: lakeside.id, userId: await stage.idOf(person) });

  // A new p.d is tried in the sandbox before anyone treats with it.
  on(18, morgan, (act) => act(publishVersion, { application: "pd", version: "5.4.5" }));
  on(20, priya, choose(lakeside, "pd", "5.4.5", "sandbox"));
  on(24, helen, choose(harborPoint, "pd", "5.4.5", "sandbox"));
  on(27, sam, refused(choose(lakeside, "pd", "5.4.5", "clinical")));
  on(41, helen, choose(harborPoint, "pd", "5.4.5", "clinical"));
  on(57, dana, choose(lakeside, "pd", "5.4.5", "clinical"));
  on(48, morgan, (act) => act(publishVersion, { application: "ert", version: "1.8.0" }));
  on(52, tomas, choose(juniperMesa, "ert", "1.8.0", "sandbox"));

  // A locum comes and goes, a resident stays, and one invitation is still open.
  on(8, dana, invite(leo, ["order"]));
  on(9, leo, (act) => act(acceptInvitation, { siteId: lakeside.id }));
  for (const workday of [11, 16, 23, 30]) ordering.planOrder(leo, lakeside, workday);
  on(34, dana, async (act) => act(removeUser, await atLakeside(leo)));
  on(
    36,
    leo,
    refused((act) => ordering.upload(act, lakeside)),
  );
  on(38, priya, invite(noor, ["order"]));
  on(39, noor, (act) => act(acceptInvitation, { siteId: lakeside.id }));
  on(40, priya, async (act) =>
    act(editUser, { ...(await atLakeside(noor)), title: noor.title, phone: "608-555-0142" }),
  );
  for (const workday of [43, 50, 58]) ordering.planOrder(noor, lakeside, workday);
  on(55, dana, async (act) =>
    act(editPermissions, { ...(await atLakeside(noor)), permissions: ["order", "audit"] }),
  );
  on(61, dana, invite(grace, ["audit"]));

  on(5, sam, (act) =>
    act(changeNotifications, {
      orderEmails: true,
      shipmentEmails: true,
      extraRecipients: ["receiving@example.com"],
    }),
  );
  // Each of the two moves is followed by an order, which raises an alert.
  ordering.planOrder(marcus, harborPoint, 29, 18);
  ordering.planOrder(sam, lakeside, 59, 17);
  on(29, helen, (act) => act(updateSite, { siteId: harborPoint.id, address: { line1: "120 Sample Wharf" } }));
  on(59, dana, (act) => act(updateSite, { siteId: lakeside.id, address: { line2: "Physics, Room B-114" } }));
  on(62, sam, (act) => ordering.upload(act, lakeside));
  on(45, sam, async (act) => {
    const credentials = stage.credentialsOf(sam);
    const newPassword = randomPassword();
    await act(changePassword, { currentPassword: credentials.password, newPassword });
    credentials.password = newPassword;
  });

  stage.timeline.at(during(47), async () => {
    for (let tries = 0; tries < MAX_FAILURES; tries++) await stage.tryPassword(marcus, "forgotten");
    const block = await db().signInFailure.findFirstOrThrow({ where: { ip: marcus.ip } });
    await stage.visit(morgan, (act) => act(unblock, { blockId: block.id }));
    await stage.visit(marcus, (act) => ordering.upload(act, harborPoint));
  });
}

function choose(site: Clinic, application: Application, version: string, channel: Channel): Work {
  return (act) => act(changeVersion, { siteId: site.id, application, version, channel });
}

function invite({ username: email, firstName, lastName }: Person, permissions: Permission[]): Work {
  return (act) => act(addUser, { siteId: lakeside.id, email, firstName, lastName, permissions });
}

function refused(work: Work): Work {
  return (act) =>
    work(act).catch((error: unknown) => {
      if (!(error instanceof Problem && error.outcome === "denied")) throw error;
    });
}
