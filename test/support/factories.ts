import { encode } from "next-auth/jwt";
import { legacyCookieName } from "@/lib/auth/legacy-cookie";
import { hashPassword } from "@/lib/auth/password";
import { newSecret } from "@/lib/auth/secrets";
import { startSession } from "@/lib/auth/sessions";
import { db } from "@/lib/platform/database";
import { currentKey } from "@/lib/platform/keys";
import { MANAGER_PERMISSIONS, usesAuth0 } from "@/lib/platform/vocabulary";
import { Client } from "./client";

// These write rows directly, so a new site's log is empty.

/** Every legacy account's password, hashed once. */
export const PASSWORD = "Correct-Horse-7";
const passwordHash = await hashPassword(PASSWORD);

export const ADDRESS = { line1: "1 Lake Road", city: "Sanford", country: "US" };

let made = 0;
export const unique = (prefix: string) => `${prefix}${++made}`;

/** An account, which is also a client signed in with a bearer token. */
export async function createUser({ username = unique("user"), ...fields } = {}) {
  const credentials = usesAuth0(username)
    ? { email: username }
    : { email: `${username}@example.com`, passwordHash };
  const { id, email } = await db().user.create({
    data: { username, name: "Pat Doe", createdAt: new Date(), ...credentials, ...fields },
  });
  const secret = newSecret();
  await startSession(db(), { secret, userId: id, kind: "bearer" }, new Date());
  return Object.assign(new Client({ authorization: `Bearer ${secret}` }), { id, username, email });
}

export const createStaff = () => createUser({ name: "Sam Okafor", staff: true });

/** The same person in a browser, without the cost of checking a password. */
export async function browserOf(user: { id: number }) {
  const secret = newSecret();
  await startSession(db(), { secret, userId: user.id, kind: "legacy" }, new Date());
  const name = legacyCookieName();
  const value = await encode({
    token: { sub: secret },
    secret: currentKey("session").secret.toString("hex"),
    salt: name,
  });
  return new Client({ cookie: `${name}=${value}` });
}

/** A site licensed for p.d, on 5.4.4 of the versions 5.4.4 and 5.4.5. */
export async function createSite(name = "Lakeside Oncology") {
  const now = new Date();
  const versions = ["5.4.4", "5.4.5"].map((version) => ({ application: "pd", version, publishedAt: now }));
  await db().applicationVersion.createMany({ data: versions, skipDuplicates: true });
  const { id } = await db().site.create({
    data: { name, timeZone: "America/Chicago", ...ADDRESS, createdAt: now },
  });
  await db().license.create({ data: { siteId: id, application: "pd", clinical: "5.4.4" } });
  return { id, name, path: `/sites/${id}` };
}

export async function join(
  site: { id: number },
  user: { id: number },
  permissions: readonly string[],
  name = "Pat Doe",
) {
  const [firstName, lastName] = name.split(" ");
  const now = new Date();
  await db().membership.create({
    data: {
      siteId: site.id,
      userId: user.id,
      firstName,
      lastName,
      permissions: [...permissions],
      invitedAt: now,
      acceptedAt: now,
    },
  });
}

export async function createMember(
  site: { id: number },
  permissions: readonly string[] = ["order"],
  name = "Pat Doe",
) {
  const user = await createUser({ name });
  await join(site, user, permissions, name);
  return user;
}

/** A site with its manager Dana Reyes and its member Lee Chen, and the staff member Sam Okafor. */
export async function createClinic(name?: string) {
  const site = await createSite(name);
  const [manager, member, staff] = await Promise.all([
    createMember(site, MANAGER_PERMISSIONS, "Dana Reyes"),
    createMember(site, ["order"], "Lee Chen"),
    createStaff(),
  ]);
  return { site, manager, member, staff };
}

export function fileForm(name = "plan.dec", content: string | Uint8Array = unique("bytes ")) {
  const form = new FormData();
  form.set("file", new File([content], name));
  return form;
}

export function upload(user: Client, site: { path: string }, name?: string, content?: string | Uint8Array) {
  return user.post(`${site.path}/order-files`, fileForm(name, content));
}

export async function placeOrder(user: Client, site: { path: string }) {
  const file = await upload(user, site);
  return user.post(`${site.path}/orders`, { fileIds: [file.body.id], priority: "standard" });
}
