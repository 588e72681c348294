import { createUser, PASSWORD, unique } from "../support";
import type { Row } from "../support/route-table";

export const rows: Row[] = [
  { route: "GET /me", statuses: [401, 200, 200, 200, 200] },
  { route: "GET /me/notifications", statuses: [401, 200, 200, 200, 200] },
  {
    route: "PUT /me/notifications",
    statuses: [401, 200, 200, 200, 200],
    fields: () => ({ orderEmails: false, shipmentEmails: true, extraRecipients: [] }),
  },
  {
    route: "PUT /me/password",
    statuses: [401, 200, 200, 200, 200],
    fields: () => ({ currentPassword: PASSWORD, newPassword: "Another-Horse-8" }),
    secret: ["currentPassword", "newPassword"],
  },
  { route: "GET /accounts", statuses: [401, 403, 403, 403, 200] },
  {
    route: "POST /accounts",
    statuses: [401, 403, 403, 403, 201],
    fields: () => ({ username: unique("new"), name: "Ana Silva", email: "ana@example.com" }),
  },
  { route: "GET /accounts/{userId}", statuses: [401, 403, 403, 403, 200] },
  {
    route: "PUT /accounts/{userId}/disabled",
    statuses: [401, 403, 403, 403, 200],
    fields: () => ({ disabled: true }),
  },
  {
    route: "PUT /accounts/{userId}/staff",
    statuses: [401, 403, 403, 403, 200],
    fields: async () => ({ userId: (await createUser()).id, staff: true }),
  },
  { route: "POST /accounts/{userId}/password-links", statuses: [401, 403, 403, 403, 202] },
];
