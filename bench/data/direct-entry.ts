import type { NewEntry } from "@/lib/log/insert-entries";
import { foreignEntry } from "@/lib/sources/foreign-entry";
import { BROWSERS } from "./auth0-record";
import { CITIES, nameOf, type Person, type Site } from "./cast";
import { below, pick, pickUnequally, uniqueHex, uuidOf } from "./random";

type Facts = Pick<NewEntry, "event" | "route"> & Partial<NewEntry>;
type Story = (site: Site, person: Person) => Facts;

const ANATOMY = "breast scalp nose chest neck ear cheek forearm pelvis spine shin lip".split(" ");
const DEVICES = ["bolus", "aperture", "compensator", "cutout"];

const inSite = ({ id, name }: Site) => ({ siteId: id, siteName: name });
const target = (targetType: string, id: number | string, targetLabel: string) => ({
  targetType,
  targetId: String(id),
  targetLabel,
});
const version = () => `5.${below(6)}.${below(9)}`;

function orderFile(stem = pickUnequally(ANATOMY)) {
  const name = `${stem}_${pickUnequally(DEVICES)}_${below(90_000)}.dec`;
  return { name, size: 20_000 + below(4_000_000), sha256: uniqueHex(64) };
}

function signIn(event: string, facts: Partial<NewEntry> = {}): Story {
  return (_, { username }) => ({
    event,
    route: "POST /api/v1/auth/session",
    parameters: { username },
    ...facts,
  });
}

export function upload(site: Site, stem?: string): Facts {
  const file = orderFile(stem);
  return {
    event: "order.file_uploaded",
    route: "POST /api/v1/sites/{siteId}/order-files",
    parameters: { siteId: site.id, ...file },
    ...inSite(site),
    ...target("order_file", below(1e6), file.name),
  };
}

export function removal(site: Site): Facts {
  const person = pick(site.people);
  return {
    event: "user.removed",
    route: "DELETE /api/v1/sites/{siteId}/users/{userId}",
    parameters: { siteId: site.id, userId: person.id },
    details: { username: person.username },
    ...inSite(site),
    ...target("user", person.id, nameOf(person)),
  };
}

const order: Story = (site) => {
  const [id, files] = [
    below(1e6),
    Array.from({ length: 1 + below(2) }, () => ({ id: below(1e6), ...orderFile() })),
  ];
  const terms = { priority: pickUnequally(["standard", "rush"]), purchaseOrder: `PO-${below(1e5)}` };
  return {
    event: "order.placed",
    route: "POST /api/v1/sites/{siteId}/orders",
    parameters: { siteId: site.id, fileIds: files.map((file) => file.id), ...terms },
    details: { files, shipTo: { line1: "1 Main Street", city: pick(CITIES), country: "US" } },
    ...inSite(site),
    ...target("order", id, `order ${id}`),
  };
};

const applicationLogin: Story = (site) => ({
  event: "integration.application_login",
  route: "POST /api/v1/application-logins",
  parameters: { siteId: site.id, application: "pd", version: version() },
  details: { clinical: version(), sandbox: null, match: "clinical" },
  ...inSite(site),
});

const versionChange: Story = (site) => {
  const after = version();
  return {
    event: "application.version_changed",
    route: "PUT /api/v1/sites/{siteId}/applications/{application}",
    parameters: { siteId: site.id, application: "pd", channel: "clinical", version: after },
    changes: [{ field: "clinical", before: version(), after }],
    ...inSite(site),
    ...target("application", "pd", "p.d"),
  };
};

const move: Story = (site) => {
  const after = pick(CITIES);
  return {
    event: "site.info_updated",
    route: "PATCH /api/v1/sites/{siteId}",
    parameters: { siteId: site.id, address: { city: after } },
    changes: [{ field: "address.city", before: pick(CITIES), after }],
    ...inSite(site),
    ...target("site", site.id, site.name),
  };
};

/** Each with its share, in percent. */
const SHARES: [number, Story][] = [
  [20, signIn("login.attempted", { outcome: null })],
  [18, signIn("login.succeeded")],
  [2, signIn("login.failed", { outcome: "failure", reason: "wrong_password" })],
  [10, signIn("integration.website_legacy_login")],
  [19, (site) => upload(site)],
  [10, order],
  [17, applicationLogin],
  [2, versionChange],
  [1, move],
  [1, (site, person) => ({ ...move(site, person), outcome: "denied", reason: "forbidden", changes: null })],
];
const STORIES = SHARES.flatMap(([share, story]) => Array<Story>(share).fill(story));

export function directEntry(
  site: Site,
  person: Person,
  time: Date,
  facts = pick(STORIES)(site, person),
): NewEntry {
  return foreignEntry({
    timestamp: time,
    recordedAt: time,
    source: "direct",
    outcome: "success",
    userId: person.id,
    username: person.username,
    actorName: nameOf(person),
    ip: person.ip,
    userAgent: pickUnequally(BROWSERS),
    requestId: uuidOf(uniqueHex(32)),
    audience: [site.id],
    ...facts,
  });
}
