import { sealPending } from "@/lib/ledger/sealer";
import type { Row } from "../support/route-table";

const AUDITORS: Row["statuses"] = [401, 403, 200, 403, 200];
const atSite = ({ site }) => ({ site: site.id });

// No courier runs in these tests, so nothing is sent.
const SYSLOG = { name: "Security", kind: "syslog", address: "localhost:6514" };
const destination = async ({ site, manager }) => ({
  destinationId: (await manager.post(`${site.path}/destinations`, SYSLOG)).body.id,
});
const DESTINATION = "/sites/{siteId}/destinations/{destinationId}";

export const rows: Row[] = [
  { route: "GET /logs/feed", statuses: AUDITORS, fields: atSite, logsReading: "log.searched" },
  { route: "GET /logs/checkpoint", statuses: AUDITORS, fields: atSite },
  { route: "GET /logs/key", statuses: [401, 200, 200, 200, 200] },
  { route: "GET /logs/integrity", statuses: AUDITORS, fields: atSite },
  { route: "POST /logs/integrity-checks", statuses: [401, 403, 403, 403, 202] },
  {
    route: "GET /logs/proof",
    statuses: AUDITORS,
    logsReading: "log.searched",
    async fields({ site, manager }) {
      const { entry } = await manager.patch(site.path, { name: "Lakeside" });
      await sealPending(site.id);
      return { site: site.id, entry: entry.id };
    },
  },
  { route: "GET /sites/{siteId}/destinations", statuses: AUDITORS },
  {
    route: "POST /sites/{siteId}/destinations",
    statuses: [401, 403, 201, 403, 201],
    fields: () => SYSLOG,
    secret: ["address", "certificate"],
  },
  { route: `DELETE ${DESTINATION}`, statuses: AUDITORS, fields: destination },
  { route: `POST ${DESTINATION}/tests`, statuses: [401, 403, 202, 403, 202], fields: destination },
  {
    route: `PUT ${DESTINATION}/paused`,
    statuses: AUDITORS,
    fields: async (scene) => ({ ...(await destination(scene)), paused: true }),
  },
  {
    route: `POST ${DESTINATION}/replays`,
    statuses: AUDITORS,
    fields: async (scene) => ({ ...(await destination(scene)), fromSequence: 1 }),
  },
];
