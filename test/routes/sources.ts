import { siteSettings } from "@/lib/sources/desktop/site-keys";
import { configure } from "@/lib/platform/config";
import { db } from "@/lib/platform/database";
import { unique } from "../support";
import type { Row } from "../support/route-table";

const WEBHOOK_SECRET = "Bearer a-made-up-secret-for-the-log-stream";

const pdLog = () =>
  "username,medicalRecordNumber,logDate,logEvent\nlchen,0071,2026-03-06 08:03:40,Plan Open\n";
const auth0Log = () => JSON.stringify({ log_id: unique("log"), date: "2026-03-06T14:00:00Z", type: "s" });
const period = { from: "2026-01-01", to: "2099-01-01" };

const anImport = async ({ manager, site }) =>
  (await manager.post(`${site.path}/log-imports`, pdLog())).body.id;

async function aRequest({ manager, site, colleague }) {
  const { body } = await manager.post(`${site.path}/auth0-requests`, { userId: colleague.id, ...period });
  return { requestId: body.id };
}

async function aRelease(scene) {
  const { requestId } = await aRequest(scene);
  await scene.staff.post(`/auth0-requests/${requestId}/release`, {});
  return { requestId };
}

async function grantPatients({ manager, site }) {
  const where = { siteId: site.id, userId: manager.id };
  await db().membership.updateMany({ where, data: { permissions: { push: "patients" } } });
}

const anyone = [401, 200, 200, 200, 200];
const audit = [401, 403, 200, 403, 200];
const patients = [401, 403, 200, 403, 403];
const staff = [401, 403, 403, 403, 200];
const requester = [401, 404, 200, 404, 200];

export const rows: Row[] = [
  {
    route: "POST /sites/{siteId}/log-imports",
    statuses: audit,
    // A site's hash key is made at first use, and outlives a failed import.
    fields: ({ site }) => siteSettings(db(), site.id).then(() => ({})),
    body: pdLog,
    secret: ["file"],
  },
  { route: "POST /sites/{siteId}/log-import-previews", statuses: audit, body: pdLog, secret: ["file"] },
  { route: "GET /sites/{siteId}/log-imports", statuses: audit },
  { route: "GET /sites/{siteId}/log-import-progress", statuses: audit },
  {
    route: "POST /sites/{siteId}/log-imports/{importId}/void",
    statuses: audit,
    fields: async (scene) => ({ importId: await anImport(scene) }),
  },
  { route: "GET /sites/{siteId}/log-import-settings", statuses: audit },
  {
    route: "PUT /sites/{siteId}/log-import-settings",
    statuses: audit,
    fields: () => ({ discardPatientFields: true }),
  },
  {
    route: "POST /sites/{siteId}/application-logs",
    statuses: [401, 200, 200, 403, 200],
    fields: () => ({
      application: "launcher",
      events: [{ id: "1", time: "2026-03-06T14:00:00Z", event: "User log in" }],
    }),
    secret: ["events"],
  },
  {
    route: "POST /sites/{siteId}/patient-reveals",
    statuses: patients,
    async fields(scene) {
      await grantPatients(scene);
      return {
        entryId: (await db().logEntry.findFirstOrThrow({ where: { importId: await anImport(scene) } })).id,
      };
    },
  },
  {
    route: "POST /sites/{siteId}/patient-searches",
    statuses: patients,
    fields: (scene) => grantPatients(scene).then(() => ({ mrn: "0071" })),
    secret: ["mrn", "cursor"],
  },
  {
    route: "POST /auth0/logs",
    statuses: [200, 200, 200, 200, 200],
    headers() {
      configure({ AUTH0_WEBHOOK_AUTHORIZATION: WEBHOOK_SECRET });
      return { authorization: WEBHOOK_SECRET };
    },
    body: auth0Log,
    secret: ["file"],
  },
  { route: "POST /auth0/log-imports", statuses: staff, body: auth0Log, secret: ["file"] },
  { route: "GET /sources", statuses: staff },
  { route: "POST /me/auth0-requests", statuses: [401, 201, 201, 201, 201], fields: () => period },
  { route: "GET /me/auth0-requests", statuses: anyone },
  {
    route: "POST /sites/{siteId}/auth0-requests",
    statuses: [401, 403, 201, 403, 201],
    fields: ({ colleague }) => ({ userId: colleague.id, ...period }),
  },
  { route: "GET /sites/{siteId}/auth0-users", statuses: audit },
  { route: "GET /auth0-requests", statuses: staff },
  { route: "GET /auth0-requests/{requestId}", statuses: requester, fields: aRequest },
  {
    route: "GET /auth0-requests/{requestId}/entries",
    statuses: requester,
    fields: aRelease,
    logsReading: "auth0.logs_viewed",
  },
  { route: "POST /auth0-requests/{requestId}/release", statuses: staff, fields: aRequest },
  { route: "POST /auth0-requests/{requestId}/decline", statuses: staff, fields: aRequest },
];
