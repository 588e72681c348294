import { acceptInvitation } from "@/lib/accounts/answer-invitation";
import { addUser } from "@/lib/accounts/add-user";
import { assignAccount } from "@/lib/accounts/assign-account";
import { createAccount } from "@/lib/accounts/create-account";
import { createFirstStaff } from "@/lib/accounts/create-first-staff";
import { editUser } from "@/lib/accounts/edit-user";
import { resetPassword } from "@/lib/accounts/reset-password";
import { changeVersion } from "@/lib/applications/change-version";
import { grantLicense } from "@/lib/applications/grant-license";
import { publishVersion } from "@/lib/applications/publish-version";
import { createLink } from "@/lib/auth/one-time-links";
import { db } from "@/lib/platform/database";
import { EASTERN } from "@/lib/platform/time";
import { type Application, APPLICATIONS, usesAuth0 } from "@/lib/platform/vocabulary";
import { createSite } from "@/lib/sites/create-site";
import {
  type Clinic,
  dana,
  FOUNDING_MEMBERS,
  harborPoint,
  helen,
  juniperMesa,
  lakeside,
  morgan,
  type Person,
  tomas,
} from "./cast";
import type { Act, Stage } from "./stage";

const FIRST_VERSIONS: Record<Application, [older: string, current: string]> = {
  pd: ["5.4.3", "5.4.4"],
  decimal3d: ["2.1.0", "2.1.2"],
  ert: ["1.6.0", "1.7.1"],
  launcher: ["3.0.2", "3.1.0"],
};

const SITES: [Clinic, manager: Person, licensed: readonly Application[]][] = [
  [lakeside, dana, APPLICATIONS],
  [harborPoint, helen, ["pd", "decimal3d", "launcher"]],
  [juniperMesa, tomas, ["pd", "ert", "launcher"]],
];

/** The first day: staff set Direct up, people arrive, and managers choose their versions. */
export function planOpening(stage: Stage): void {
  const at = (hour: number) => ({ workday: 0, hour, timeZone: EASTERN });
  stage.timeline.at(at(8), async () => {
    const token = await linkToken("setup", null);
    const input = { token, ...accountOf(morgan), password: stage.credentialsOf(morgan).password };
    await createFirstStaff.run({ input, ...fromBrowser(stage, morgan) });
    await stage.visit(morgan, createSites);
    await stage.visit(morgan, (act) => addMembers(stage, act));
  });
  for (const [person, site] of FOUNDING_MEMBERS.filter(([{ username }]) => usesAuth0(username))) {
    stage.timeline.at(at(11), () => stage.visit(person, (act) => act(acceptInvitation, { siteId: site.id })));
  }
  for (const [site, manager, licensed] of SITES) {
    stage.timeline.at(at(14), () =>
      stage.visit(manager, async (act) => {
        for (const application of licensed) {
          const [, version] = FIRST_VERSIONS[application];
          await act(changeVersion, { siteId: site.id, application, version, channel: "clinical" });
        }
        for (const [person] of FOUNDING_MEMBERS.filter(([, itsSite]) => itsSite === site)) {
          await act(editUser, { siteId: site.id, userId: await stage.idOf(person), title: person.title });
        }
      }),
    );
  }
}

async function createSites(act: Act): Promise<void> {
  for (const application of APPLICATIONS) {
    for (const version of FIRST_VERSIONS[application]) await act(publishVersion, { application, version });
  }
  for (const [{ name, timeZone, address }, , licensed] of SITES) {
    const { id: siteId } = await act(createSite, { name, timeZone, address });
    for (const application of licensed) await act(grantLicense, { siteId, application });
  }
}

async function addMembers(stage: Stage, act: Act): Promise<void> {
  for (const [person, site, permissions] of FOUNDING_MEMBERS) {
    const { username, firstName, lastName } = person;
    const membership = { siteId: site.id, firstName, lastName, permissions: [...permissions] };
    if (usesAuth0(username)) {
      await act(addUser, { ...membership, email: username });
      continue;
    }
    if (!stage.credentials.has(person)) {
      const { id } = await act(createAccount, accountOf(person));
      const input = {
        token: await linkToken("password", id),
        newPassword: stage.credentialsOf(person).password,
      };
      await resetPassword.run({ input, ...fromBrowser(stage, person) });
    }
    await act(assignAccount, { ...membership, username });
  }
}

function accountOf({ username, firstName, lastName }: Person) {
  return {
    username,
    name: `${firstName} ${lastName}`,
    email: `${firstName}.${lastName}@example.com`.toLowerCase(),
  };
}

function fromBrowser(stage: Stage, person: Person) {
  return { context: stage.request(person), headers: new Headers(), responseHeaders: new Headers() };
}

async function linkToken(purpose: "setup" | "password", userId: number | null): Promise<string> {
  return new URL(await createLink(db(), purpose, userId)).hash.slice(1);
}
