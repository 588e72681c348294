import type { Row } from "../support/route-table";

const terms = () => ({ name: "Security feed", scopes: ["audit"] });

export const rows: Row[] = [
  { route: "GET /application-logins", statuses: [401, 403, 403, 403, 200] },
  {
    route: "POST /application-logins",
    statuses: [401, 201, 201, 403, 201],
    fields: ({ site }) => ({ siteId: site.id, application: "pd", version: "5.4.4" }),
  },
  { route: "GET /sites/{siteId}/tokens", statuses: [401, 403, 200, 403, 200] },
  { route: "POST /sites/{siteId}/tokens", statuses: [401, 403, 201, 403, 201], fields: terms },
  {
    route: "DELETE /sites/{siteId}/tokens/{tokenId}",
    statuses: [401, 403, 200, 403, 200],
    fields: async ({ site, manager }) => ({
      tokenId: (await manager.post(`${site.path}/tokens`, terms())).body.id,
    }),
  },
  { route: "GET /tokens", statuses: [401, 403, 403, 403, 200] },
  { route: "POST /tokens", statuses: [401, 403, 403, 403, 201], fields: terms },
  {
    route: "DELETE /tokens/{tokenId}",
    statuses: [401, 403, 403, 403, 200],
    fields: async ({ staff }) => ({ tokenId: (await staff.post("/tokens", terms())).body.id }),
  },
];
