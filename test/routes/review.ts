import type { Row } from "../support/route-table";

export const rows: Row[] = [
  { route: "GET /logs", statuses: [401, 403, 200, 403, 200], fields: ({ site }) => ({ site: site.id }) },
];
