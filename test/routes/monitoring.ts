import { configure } from "@/lib/platform/config";
import { db } from "@/lib/platform/database";
import type { Row } from "../support/route-table";

async function alertAt({ site }) {
  const now = new Date();
  const facts = {
    rule: "clinical_version_changed",
    subject: "pd",
    message: "p.d was changed",
    entryCount: 0,
  };
  const { id } = await db().alert.create({
    data: { ...facts, siteId: site.id, raisedAt: now, updatedAt: now, mailDue: false },
  });
  return { alertId: id };
}

const signOff = ({ manager, member, colleague }) => ({
  afterSequence: 0,
  throughSequence: 0,
  keep: [manager.id, member.id, colleague.id],
  notes: "Nothing unusual.",
});

const logsReading = "log.searched";
const anyoneSignedIn = [401, 200, 200, 200, 200];
const auditors = [401, 403, 200, 403, 200];
const staffOnly = [401, 403, 403, 403, 200];

export const rows: Row[] = [
  { route: "GET /alerts", statuses: auditors, fields: ({ site }) => ({ site: site.id }) },
  { route: "GET /alerts/{alertId}", statuses: [401, 404, 200, 404, 200], fields: alertAt, logsReading },
  {
    route: "POST /alerts/{alertId}/acknowledgement",
    statuses: [401, 404, 200, 404, 200],
    fields: async (scene) => ({ ...(await alertAt(scene)), note: "Planned" }),
  },
  { route: "GET /me/monitoring", statuses: anyoneSignedIn },
  {
    route: "PUT /me/monitoring",
    statuses: anyoneSignedIn,
    fields: () => ({ alertEmails: false, reviewEmails: true }),
  },
  { route: "GET /me/search-alerts", statuses: anyoneSignedIn },
  {
    route: "PUT /me/search-alerts/{search}",
    statuses: anyoneSignedIn,
    fields: async ({ caller }) => ({
      search:
        (await caller.post("/me/searches", { name: "Mine", mine: "true" })).body.id ?? crypto.randomUUID(),
      watched: true,
    }),
  },
  { route: "GET /sites/{siteId}/overview", statuses: auditors, logsReading },
  { route: "GET /sites/{siteId}/reviews", statuses: auditors },
  { route: "GET /sites/{siteId}/reviews/next", statuses: auditors, logsReading },
  { route: "POST /sites/{siteId}/reviews", statuses: [401, 403, 201, 403, 201], fields: signOff },
  {
    route: "GET /sites/{siteId}/reviews/{reviewId}",
    statuses: auditors,
    fields: async (scene) => ({
      reviewId: (await scene.manager.post(`${scene.site.path}/reviews`, signOff(scene))).body.id,
    }),
    logsReading,
  },
  { route: "GET /reviews", statuses: staffOnly },
  {
    route: "GET /sign-in-help",
    statuses: staffOnly,
    fields: ({ member }) => ({ username: member.username }),
    logsReading,
  },
  {
    route: "POST /accounts/{userId}/auth0-unblocks",
    statuses: [401, 403, 403, 403, 202],
    async fields({ colleague }) {
      // The action only queues a job, which these tests never run, so nothing connects to this address.
      configure({
        AUTH0_MANAGEMENT_DOMAIN: "http://localhost:1",
        AUTH0_MANAGEMENT_CLIENT_ID: "id",
        AUTH0_MANAGEMENT_CLIENT_SECRET: "secret",
      });
      await db().user.update({ where: { id: colleague.id }, data: { username: colleague.email } });
      return {};
    },
  },
];
