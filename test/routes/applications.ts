import { unique } from "../support";
import type { Row } from "../support/route-table";

export const rows: Row[] = [
  { route: "GET /applications", statuses: [401, 403, 403, 403, 200] },
  {
    route: "POST /applications/{application}/versions",
    statuses: [401, 403, 403, 403, 201],
    fields: () => ({ version: unique("6.0.") }),
  },
  { route: "GET /sites/{siteId}/applications", statuses: [401, 200, 200, 403, 200] },
  { route: "GET /sites/{siteId}/applications/{application}", statuses: [401, 200, 200, 403, 200] },
  {
    route: "PUT /sites/{siteId}/applications/{application}",
    statuses: [401, 403, 200, 403, 200],
    fields: () => ({ version: "5.4.5", channel: "clinical" }),
  },
  {
    route: "PUT /sites/{siteId}/licenses/{application}",
    statuses: [401, 403, 403, 403, 200],
    fields: () => ({ application: "ert" }),
  },
  { route: "DELETE /sites/{siteId}/licenses/{application}", statuses: [401, 403, 403, 403, 200] },
];
