// Every site and person here is invented. Their addresses come from the ranges kept for documentation.
import { MANAGER_PERMISSIONS, type Permission } from "@/lib/platform/vocabulary";

export interface Clinic {
  /** Sites are created in this order, in an empty database. */
  id: number;
  name: string;
  timeZone: string;
  address: { line1: string; city: string; region: string; postalCode: string; country: string };
}

export interface Person {
  username: string;
  firstName: string;
  lastName: string;
  title: string;
  ip: string;
  userAgent: string;
}

function clinic(
  id: number,
  name: string,
  timeZone: string,
  address: [string, string, string, string],
): Clinic {
  const [line1, city, region, postalCode] = address;
  return { id, name, timeZone, address: { line1, city, region, postalCode, country: "United States" } };
}

export const lakeside = clinic(1, "Lakeside Oncology", "America/Chicago", [
  "410 Example Shore Drive",
  "Madison",
  "WI",
  "53703",
]);
export const harborPoint = clinic(2, "Harbor Point Cancer Center", "America/New_York", [
  "88 Sample Wharf",
  "Portland",
  "ME",
  "04101",
]);
export const juniperMesa = clinic(3, "Juniper Mesa Radiotherapy", "America/Denver", [
  "2150 Placeholder Road",
  "Santa Fe",
  "NM",
  "87505",
]);

const CHROME =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/141.0.0.0 Safari/537.36";
const EDGE = `${CHROME} Edg/141.0.0.0`;
const FIREFOX = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:144.0) Gecko/20100101 Firefox/144.0";

function person(username: string, name: string, title: string, ip: string, userAgent: string): Person {
  const [firstName = "", lastName = ""] = name.split(" ");
  return { username, firstName, lastName, title, ip, userAgent };
}

export const morgan = person("mellis", "Morgan Ellis", "Customer support", "203.0.113.10", CHROME);
export const dana = person("dreyes", "Dana Reyes", "Chief medical physicist", "192.0.2.7", EDGE);
export const sam = person("sokafor", "Sam Okafor", "Dosimetrist", "192.0.2.21", EDGE);
export const helen = person("hlindqvist", "Helen Lindqvist", "Medical physicist", "198.51.100.14", CHROME);
export const priya = person(
  "priya.nair@example.com",
  "Priya Nair",
  "Medical physicist",
  "192.0.2.33",
  FIREFOX,
);
export const tomas = person(
  "tomas.varga@example.com",
  "Tomas Varga",
  "Chief physicist",
  "2001:db8:3::15",
  CHROME,
);
export const june = person("jwhitfield", "June Whitfield", "Consulting physicist", "203.0.113.86", FIREFOX);
export const marcus = person("mbell", "Marcus Bell", "Dosimetrist", "198.51.100.27", CHROME);
/** Never signs in, so that a review has someone dormant to show. */
const owen = person("opratt", "Owen Pratt", "Radiation therapist", "192.0.2.44", EDGE);
export const noor = person("noor.haddad@example.com", "Noor Haddad", "Physics resident", "192.0.2.48", EDGE);
export const leo = person("leo.brandt@example.com", "Leo Brandt", "Locum dosimetrist", "192.0.2.52", EDGE);
export const grace = person(
  "grace.tanaka@example.com",
  "Grace Tanaka",
  "Privacy officer",
  "192.0.2.60",
  EDGE,
);

/** Who belongs where from the first day. Accounts are created in this order. */
export const FOUNDING_MEMBERS: [Person, Clinic, readonly Permission[]][] = [
  [dana, lakeside, [...MANAGER_PERMISSIONS, "patients"]],
  [sam, lakeside, ["order"]],
  [helen, harborPoint, MANAGER_PERMISSIONS],
  [priya, lakeside, MANAGER_PERMISSIONS],
  [tomas, juniperMesa, MANAGER_PERMISSIONS],
  [june, harborPoint, ["order", "audit"]],
  [june, juniperMesa, MANAGER_PERMISSIONS],
  [marcus, harborPoint, ["order"]],
  [owen, lakeside, ["order"]],
];
