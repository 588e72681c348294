import { ADDRESS } from "../support";
import type { Row } from "../support/route-table";

export const rows: Row[] = [
  { route: "GET /sites", statuses: [401, 200, 200, 200, 200] },
  {
    route: "POST /sites",
    statuses: [401, 403, 403, 403, 201],
    fields: () => ({ name: "Bayview", timeZone: "America/Denver", address: ADDRESS }),
  },
  { route: "GET /sites/{siteId}", statuses: [401, 200, 200, 403, 200] },
  {
    route: "PATCH /sites/{siteId}",
    statuses: [401, 403, 200, 403, 200],
    fields: () => ({ address: { city: "Orlando" } }),
  },
];
