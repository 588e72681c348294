import { fileForm, placeOrder, upload } from "../support";
import type { Row } from "../support/route-table";

const aFile = async ({ member, site }) => ({ fileId: (await upload(member, site)).body.id });
const anOrder = async ({ member, site }) => ({ orderId: (await placeOrder(member, site)).body.id });

export const rows: Row[] = [
  { route: "GET /sites/{siteId}/order-files", statuses: [401, 200, 200, 403, 200] },
  // The file's name, size and hash are logged in place of its content.
  {
    route: "POST /sites/{siteId}/order-files",
    statuses: [401, 201, 201, 403, 201],
    body: fileForm,
    secret: ["file"],
  },
  { route: "GET /sites/{siteId}/order-files/{fileId}", statuses: [401, 200, 200, 403, 200], fields: aFile },
  {
    route: "DELETE /sites/{siteId}/order-files/{fileId}",
    statuses: [401, 200, 200, 403, 200],
    fields: aFile,
  },
  {
    route: "GET /sites/{siteId}/order-files/{fileId}/content",
    statuses: [401, 200, 200, 403, 200],
    fields: aFile,
  },
  { route: "GET /orders", statuses: [401, 403, 403, 403, 200] },
  { route: "GET /sites/{siteId}/orders", statuses: [401, 200, 200, 403, 200] },
  {
    route: "POST /sites/{siteId}/orders",
    statuses: [401, 201, 201, 403, 201],
    fields: async (scene) => ({ fileIds: [(await aFile(scene)).fileId], priority: "rush" }),
  },
  { route: "GET /sites/{siteId}/orders/{orderId}", statuses: [401, 200, 200, 403, 200], fields: anOrder },
  {
    route: "PUT /sites/{siteId}/orders/{orderId}/status",
    statuses: [401, 403, 403, 403, 200],
    fields: async (scene) => ({ ...(await anOrder(scene)), status: "cancelled" }),
  },
];
