import { createLink } from "@/lib/auth/one-time-links";
import { db } from "@/lib/platform/database";
import { PASSWORD, unique } from "../support";
import type { Row } from "../support/route-table";

const credentials = ({ colleague }) => ({ username: colleague.username, password: PASSWORD });
const tokenFor = async (purpose, userId) => (await createLink(db(), purpose, userId)).split("#")[1];

async function aBlock({ colleague: { id: userId, username } }) {
  const data = {
    usernameHash: username,
    ip: "192.0.2.9",
    username,
    userId,
    count: 10,
    lastFailedAt: new Date(),
  };
  return { blockId: (await db().signInFailure.create({ data })).id };
}

export const rows: Row[] = [
  {
    route: "POST /auth/token",
    statuses: [200, 200, 200, 200, 200],
    fields: credentials,
    secret: ["password"],
  },
  {
    route: "POST /auth/session",
    statuses: [200, 200, 200, 200, 200],
    fields: credentials,
    secret: ["password"],
  },
  { route: "DELETE /auth/session", statuses: [401, 200, 200, 200, 200] },
  {
    route: "POST /auth/password-reset",
    statuses: [200, 200, 200, 200, 200],
    fields: async ({ colleague }) => ({
      token: await tokenFor("password", colleague.id),
      newPassword: PASSWORD,
    }),
    secret: ["token", "newPassword"],
  },
  {
    route: "POST /auth/setup",
    statuses: [201, 201, 201, 201, 201],
    fields: async () => ({
      token: await tokenFor("setup", null),
      username: unique("first"),
      name: "Sam Okafor",
      email: "sam@example.com",
      password: PASSWORD,
    }),
    secret: ["token", "password"],
  },
  { route: "GET /sign-in-blocks", statuses: [401, 403, 403, 403, 200] },
  { route: "DELETE /sign-in-blocks/{blockId}", statuses: [401, 403, 403, 403, 200], fields: aBlock },
];
