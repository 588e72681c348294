import { db } from "@/lib/platform/database";
import { createSite, createUser, unique } from "../support";
import type { Row } from "../support/route-table";

const person = { firstName: "Ana", lastName: "Silva", permissions: ["order"] };

async function anInvitation({ caller }) {
  const { id: siteId } = await createSite();
  if (caller.id)
    await db().membership.create({ data: { ...person, siteId, userId: caller.id, invitedAt: new Date() } });
  return { siteId };
}

export const rows: Row[] = [
  { route: "GET /sites/{siteId}/users", statuses: [401, 403, 200, 403, 200] },
  {
    route: "POST /sites/{siteId}/users",
    statuses: [401, 403, 201, 403, 201],
    fields: () => ({ ...person, email: unique("ana") + "@example.com" }),
  },
  {
    route: "POST /sites/{siteId}/assignments",
    statuses: [401, 403, 403, 403, 201],
    fields: async () => ({ ...person, username: (await createUser()).username }),
  },
  { route: "GET /sites/{siteId}/users/{userId}", statuses: [401, 403, 200, 403, 200] },
  {
    route: "PATCH /sites/{siteId}/users/{userId}",
    statuses: [401, 403, 200, 403, 200],
    fields: () => ({ title: "Physicist" }),
  },
  { route: "DELETE /sites/{siteId}/users/{userId}", statuses: [401, 403, 200, 403, 200] },
  { route: "GET /sites/{siteId}/users/{userId}/permissions", statuses: [401, 403, 200, 403, 200] },
  {
    route: "PUT /sites/{siteId}/users/{userId}/permissions",
    statuses: [401, 403, 200, 403, 200],
    fields: () => ({ permissions: ["audit"] }),
  },
  { route: "GET /me/invitations", statuses: [401, 200, 200, 200, 200] },
  // Staff are never invited.
  {
    route: "POST /me/invitations/{siteId}/acceptance",
    statuses: [401, 200, 200, 200, 404],
    fields: (scene) => (scene.caller === scene.staff ? {} : anInvitation(scene)),
  },
  {
    route: "DELETE /me/invitations/{siteId}",
    entry: { ip: null, userAgent: null },
    statuses: [401, 200, 200, 200, 404],
    fields: (scene) => (scene.caller === scene.staff ? {} : anInvitation(scene)),
  },
];
