import { z } from "zod";
import type { EventName } from "@/lib/log/catalogue";
import type { StoredEntry } from "@/lib/log/stored-entry";
import { APPLICATIONS, PERMISSIONS } from "@/lib/platform/vocabulary";

const text = z.string().nullable();

const siteSchema = z.object({
  name: text,
  timeZone: text,
  address: z.object({ line1: text, line2: text, city: text, region: text, postalCode: text, country: text }),
});
const applicationSchema = z.object({ application: z.enum(APPLICATIONS), clinical: text, sandbox: text });
const userSchema = z.object({
  id: z.int(),
  name: z.string(),
  username: text,
  title: text,
  permissions: z.array(z.enum(PERMISSIONS)),
  status: z.enum(["invited", "active", "disabled"]),
});

export const siteStateSchema = z.object({
  site: siteSchema.nullable().describe("Null before the site's first entry"),
  applications: z.array(applicationSchema),
  users: z.array(userSchema),
});
export type SiteState = z.infer<typeof siteStateSchema>;

/** An entry lists no change for a field that starts empty. */
const blank = (...names: string[]): Fields => Object.fromEntries(names.map((name) => [name, null]));

type Fields = Record<string, unknown>;

/** What each event does to the record that is its target. */
const EFFECTS = {
  "site.created": "set",
  "site.info_updated": "set",
  "application.licensed": "set",
  "application.version_changed": "set",
  "application.license_revoked": "remove",
  "user.added": "set",
  "user.invitation_accepted": "set",
  "user.info_edited": "set",
  "user.permissions_edited": "set",
  "user.invitation_declined": "remove",
  "user.removed": "remove",
  "account.status_changed": "amend",
} satisfies Partial<Record<EventName, string>>;

export const REPLAYED_EVENTS = Object.keys(EFFECTS);

function applied(record: Fields | undefined, { event, changes, details, targetLabel }: StoredEntry): Fields {
  return {
    label: targetLabel,
    username: details?.username ?? null,
    ...record,
    ...(event === "user.added" && { status: details?.invited ? "invited" : "active" }),
    ...Object.fromEntries((changes ?? []).map(({ field, after }) => [field, after])),
  };
}

function siteFrom(fields: Fields): SiteState["site"] {
  const address = Object.entries(fields).map(
    ([name, value]) => [name.replace(/^address\./, ""), value] as const,
  );
  return siteSchema.parse({
    name: fields.label,
    timeZone: null,
    ...fields,
    address: { ...blank(...Object.keys(siteSchema.shape.address.shape)), ...Object.fromEntries(address) },
  });
}

function userFrom([id, fields]: [string, Fields]): SiteState["users"][number] {
  const { firstName, lastName, label, disabled, status = "active" } = fields;
  const name =
    typeof firstName === "string" && typeof lastName === "string" ? `${firstName} ${lastName}` : label;
  return userSchema.parse({
    title: null,
    permissions: [],
    ...fields,
    id: Number(id),
    name,
    status: disabled ? "disabled" : status,
  });
}

/** Rebuilds a site from the changes in its successful entries, given oldest first. */
export function replay(entries: StoredEntry[]): SiteState {
  const records = new Map<string | null, Map<string, Fields>>();
  const recordsOf = (type: string | null): Map<string, Fields> => {
    const ofType = records.get(type) ?? new Map<string, Fields>();
    records.set(type, ofType);
    return ofType;
  };
  for (const entry of entries) {
    const [ofType, id] = [recordsOf(entry.targetType), entry.targetId ?? ""];
    const effect = EFFECTS[entry.event as keyof typeof EFFECTS];
    if (effect === "remove") ofType.delete(id);
    else if (effect === "set" || ofType.has(id)) ofType.set(id, applied(ofType.get(id), entry));
  }
  const [site] = recordsOf("site").values();
  return {
    site: site ? siteFrom(site) : null,
    applications: APPLICATIONS.flatMap((application) => {
      const fields = recordsOf("application").get(application);
      return fields
        ? applicationSchema.parse({ ...blank("clinical", "sandbox"), ...fields, application })
        : [];
    }),
    users: [...recordsOf("user")].map(userFrom).sort((left, right) => left.name.localeCompare(right.name)),
  };
}
