import { MANAGER_PERMISSIONS } from "@/lib/platform/vocabulary";
import { type Client, stranger } from "./client";
import { createClinic, createMember, createSite } from "./factories";

export const CALLERS = ["stranger", "member", "manager", "otherManager", "staff"] as const;
export type CallerName = (typeof CALLERS)[number];

async function createScene() {
  const clinic = await createClinic();
  const [colleague, otherManager] = await Promise.all([
    createMember(clinic.site),
    createSite("Hillcrest").then((site) => createMember(site, MANAGER_PERMISSIONS)),
  ]);
  return { ...clinic, stranger, colleague, otherManager };
}
type Scene = Awaited<ReturnType<typeof createScene>>;

export interface Row {
  route: string;
  /** For a stranger, a member, a manager, another site's manager and staff. */
  statuses: [number, number, number, number, number];
  /** A valid request's path and body fields. `siteId`, `userId` (a colleague) and `application` have defaults. */
  fields?(scene: Scene & { caller: Scene["member"] }): object | Promise<object>;
  /** A body that is not JSON. */
  body?(): unknown;
  /** Further headers, such as a gate's own secret. */
  headers?(): Record<string, string>;
  /** For a query that reads the log: the event under which that is logged. */
  logsReading?: string;
  /** What its successful entry holds in place of the usual. */
  entry?: object;
  /** Input fields that are kept out of the log on purpose. */
  secret?: string[];
}

/** The rows of every file in `test/routes`. */
export const ROWS: Row[] = Object.values(
  import.meta.glob("../routes/*.ts", { eager: true, import: "rows" }),
).flat();

export function allowedCaller(row: Row) {
  // Signed in where possible, so that a gate too is tried with a cookie.
  return CALLERS.findLast((_, index) => row.statuses[index] < 300);
}

/** A valid request for the row, in a scene of its own. */
export async function prepare(row: Row, callerName: CallerName = allowedCaller(row)) {
  const scene = await createScene();
  const caller = scene[callerName];
  const [method, template] = row.route.split(" ");
  const inPath = [...template.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const defaults = { siteId: scene.site.id, userId: scene.colleague.id, application: "pd" };
  const fields = {
    ...Object.fromEntries(inPath.map((name) => [name, defaults[name]])),
    ...(await row.fields?.({ ...scene, caller })),
  };

  function send(options: { as?: Client; change?: object; body?: unknown } = {}) {
    const all = { ...fields, ...options.change };
    const path = template.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(all[name]));
    const rest = Object.entries(all).filter(([name]) => !inPath.includes(name));
    const client = (options.as ?? caller).with(row.headers?.() ?? {});
    return method === "GET" || row.body
      ? client.send(method, `${path}?${new URLSearchParams(rest).toString()}`, options.body ?? row.body?.())
      : client.send(method, path, options.body ?? Object.fromEntries(rest));
  }
  return { scene, caller, fields, inPath, takesJson: method !== "GET" && !row.body, send };
}
