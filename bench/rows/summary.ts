import { timed } from "../figures";
import { forEachReader } from "./reading";
import type { Row } from "./row";

export const summary: Row = (run) =>
  forEachReader(run, async ({ siteId }, compare) => {
    const path = `/api/v1/logs/summary?range=30d${siteId ? `&site=${siteId}` : ""}`;
    await compare("Facets and histogram for 30 days", 3, ({ api }) => timed(() => api.text(path)));
    if (siteId) await compare("Home page", 3, ({ browser }) => timed(() => browser.text(`/sites/${siteId}`)));
  });
