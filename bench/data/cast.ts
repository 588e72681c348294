import { hashPassword } from "@/lib/auth/password";
import { db } from "@/lib/platform/database";
import { PERMISSIONS } from "@/lib/platform/vocabulary";
import { at, pick } from "./random";

// Everyone and everything here is invented.
const FIRST_NAMES =
  "Ana Ben Chloé Dev Elena Farid Grace Hiro Ines Jon Kemi Luis Mei Noor Omar Priya Sam".split(" ");
const LAST_NAMES = "Abara Brandt Castro Dunn Eriksen Fox Gupta Haddad Ito Jensen Kim Lund Müller".split(" ");
const KINDS = ["Oncology", "Cancer Center", "Radiotherapy", "Proton Center", "Medical Physics"];
export const CITIES = "Alder Birch Cedar Elm Hazel Juniper Larch Maple Oak Pine Rowan Willow".split(" ");

export const SITE_COUNT = 300;
export const STAFF = "staff";
export const PASSWORD = "Invented-for-1-run";

export interface Person {
  id: number;
  username: string;
  firstName: string;
  lastName: string;
  ip: string;
}

export interface Site {
  id: number;
  name: string;
  /** The manager first. */
  people: Person[];
}

export const managerOf = (siteId: number): string => `manager${siteId}`;
export const nameOf = ({ firstName, lastName }: Person): string => `${firstName} ${lastName}`;
export const memberId = (siteId: number, rank: number): number => siteId * 100 + rank;

function personAt(siteId: number, rank: number): Person {
  const id = memberId(siteId, rank);
  const [firstName, lastName] = [pick(FIRST_NAMES), pick(LAST_NAMES)];
  const username = rank === 0 ? managerOf(siteId) : `user${id}@site${siteId}.example`;
  return { id, username, firstName, lastName, ip: `10.${siteId >> 8}.${siteId % 256}.${rank + 1}` };
}

/** The biggest first. */
export const SITES: Site[] = Array.from({ length: SITE_COUNT }, (_, index) => {
  const id = index + 1;
  return {
    id,
    name: `${at(CITIES, index)} ${at(KINDS, index)} ${id}`,
    people: Array.from({ length: 3 + Math.floor(80 / Math.sqrt(id)) }, (_, rank) => personAt(id, rank)),
  };
});

export async function storeCast(): Promise<void> {
  const [createdAt, passwordHash] = [new Date(), await hashPassword(PASSWORD)];
  const members = SITES.flatMap((site) => site.people.map((person) => ({ site, person })));
  const place = { timeZone: "America/Chicago", line1: "1 Main Street", city: "Alder", country: "US" };
  await db().site.createMany({ data: SITES.map(({ id, name }) => ({ id, name, ...place, createdAt })) });
  await db().user.createMany({
    data: [
      { id: 1, username: STAFF, email: "staff@example.com", staff: true, passwordHash, createdAt },
      ...members.map(({ person }) => ({
        id: person.id,
        username: person.username,
        email: `user${person.id}@example.com`,
        name: nameOf(person),
        ...(person.username.includes("@") ? { auth0Sub: `auth0|${person.id}` } : { passwordHash }),
        createdAt,
      })),
    ],
  });
  await db().membership.createMany({
    data: members.map(({ site, person }) => ({
      siteId: site.id,
      userId: person.id,
      firstName: person.firstName,
      lastName: person.lastName,
      permissions: person === site.people[0] ? [...PERMISSIONS] : ["order"],
      invitedAt: createdAt,
      acceptedAt: createdAt,
    })),
  });
}
