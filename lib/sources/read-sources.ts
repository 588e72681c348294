import { z } from "zod";
import { queryNumber } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { config } from "@/lib/platform/config";
import { db } from "@/lib/platform/database";
import { APPLICATIONS } from "@/lib/platform/vocabulary";
import { managementSettings } from "./auth0/management-settings";
import { WAYS_IN } from "./auth0/store-records";

const PAGE_SIZE = 25;
const time = z.iso.datetime();

const flow = z.object({
  lastRecordAt: time.nullable().describe("When the last record to arrive happened"),
  receivedAt: time.nullable(),
  lagSeconds: z.int().nullable().describe("From the one to the other"),
  setAside: z.int().describe("How many records could not be read"),
});
export type Flow = z.infer<typeof flow>;

const sourcesSchema = z.object({
  auth0: z.array(flow.extend({ via: z.enum(WAYS_IN), configured: z.boolean() })),
  poller: z
    .object({
      caughtUpAt: time.nullable(),
      error: z.string().nullable(),
      gap: z
        .object({ from: time, to: time })
        .nullable()
        .describe("What aged out of Auth0 before it was read"),
    })
    .nullable(),
  applications: z.array(flow.extend({ source: z.string(), siteId: z.int(), siteName: z.string() })),
  setAside: z.array(
    z.object({ id: z.int(), via: z.string(), reason: z.string(), excerpt: z.string(), receivedAt: time }),
  ),
  nextCursor: z.string().nullable().describe("For more of `setAside`"),
});
export type Sources = z.infer<typeof sourcesSchema>;

function flowOf(
  happened: Date | null | undefined,
  received: Date | null | undefined,
  setAside: number,
): Flow {
  return {
    lastRecordAt: happened?.toISOString() ?? null,
    receivedAt: received?.toISOString() ?? null,
    lagSeconds:
      happened && received ? Math.max(0, Math.round((received.getTime() - happened.getTime()) / 1000)) : null,
    setAside,
  };
}

function auth0Flows(): Promise<Sources["auth0"]> {
  const configured = {
    webhook: Boolean(config().auth0WebhookAuthorization),
    poller: managementSettings() !== null,
    file: true,
  };
  return Promise.all(
    WAYS_IN.map(async (via) => {
      const last = await db().auth0Record.findFirst({
        where: { via },
        orderBy: [{ recordedAt: "desc" }, { timestamp: "desc" }],
      });
      const setAside = await db().auth0SetAside.count({ where: { via } });
      return { via, configured: configured[via], ...flowOf(last?.timestamp, last?.recordedAt, setAside) };
    }),
  );
}

async function pollerState(): Promise<Sources["poller"]> {
  const tenant = managementSettings()?.origin;
  const state = tenant && (await db().auth0Poll.findUnique({ where: { tenant } }));
  if (!state) return null;
  const { caughtUpAt, error, gapFrom, gapTo } = state;
  const gap = gapFrom && gapTo && { from: gapFrom.toISOString(), to: gapTo.toISOString() };
  return { caughtUpAt: caughtUpAt?.toISOString() ?? null, error, gap };
}

/** Exports are cumulative, so only the latest import's rejected rows are counted. */
async function applicationFlows(): Promise<Sources["applications"]> {
  const rows = await db().$queryRaw<
    {
      source: string;
      siteId: number;
      siteName: string;
      happened: Date | null;
      received: Date | null;
      rejected: number;
    }[]
  >`
    SELECT app AS source, site.id AS "siteId", site.name AS "siteName", added.last_at AS happened,
           added.imported_at AS received, latest.rejected_count AS rejected
    FROM site CROSS JOIN unnest(${[...APPLICATIONS]}::text[]) AS app
    JOIN LATERAL (SELECT rejected_count FROM log_import WHERE site_id = site.id AND source = app AND voided_at IS NULL
                  ORDER BY id DESC LIMIT 1) latest ON true
    LEFT JOIN LATERAL (SELECT last_at, imported_at FROM log_import WHERE site_id = site.id AND source = app
                       AND voided_at IS NULL AND imported > 0 ORDER BY id DESC LIMIT 1) added ON true
    ORDER BY site.name, site.id, app`;
  return rows.map(({ happened, received, rejected, ...where }) => ({
    ...where,
    ...flowOf(happened, received, rejected),
  }));
}

export const listSources = defineQuery({
  route: "GET /sources",
  summary: "See how each source of the log is doing",
  access: "staff",
  input: z.strictObject({ cursor: queryNumber().optional() }),
  output: sourcesSchema,

  async run({ input }) {
    const [auth0, poller, applications, rows] = await Promise.all([
      auth0Flows(),
      pollerState(),
      applicationFlows(),
      db().auth0SetAside.findMany({
        where: { id: { lt: input.cursor } },
        omit: { fingerprint: true },
        orderBy: { id: "desc" },
        take: PAGE_SIZE + 1,
      }),
    ]);
    const setAside = rows
      .slice(0, PAGE_SIZE)
      .map((row) => ({ ...row, receivedAt: row.receivedAt.toISOString() }));
    const nextCursor = rows.length > PAGE_SIZE ? String(setAside.at(-1)?.id) : null;
    return { auth0, poller, applications, setAside, nextCursor };
  },
});
