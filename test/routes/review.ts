import type { Row } from "../support/route-table";

const logsReading = "log.searched";
const atSite = ({ site }) => ({ site: site.id });

export const rows: Row[] = [
  { route: "GET /logs", logsReading, statuses: [401, 403, 200, 403, 200], fields: atSite },
  { route: "GET /logs/summary", logsReading, statuses: [401, 403, 200, 403, 200], fields: atSite },
  { route: "GET /logs/export", statuses: [401, 403, 200, 403, 200], fields: atSite },
  {
    route: "GET /sites/{siteId}/as-of",
    logsReading,
    statuses: [401, 403, 200, 403, 200],
    fields: () => ({ date: "2026-06-10" }),
  },
  { route: "GET /me/searches", statuses: [401, 200, 200, 200, 200] },
  {
    route: "POST /me/searches",
    statuses: [401, 403, 201, 403, 201],
    fields: (scene) => ({ name: "Refusals", q: "outcome:denied", ...atSite(scene) }),
    secret: "name mine user event source q id import voided range from to timeZone".split(" "),
  },
  {
    route: "DELETE /me/searches/{search}",
    statuses: [401, 200, 200, 200, 200],
    fields: async ({ caller }) => ({ search: (await caller.post("/me/searches", { name: "All" })).body.id }),
  },
];
