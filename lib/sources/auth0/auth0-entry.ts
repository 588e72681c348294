import type { NewEntry } from "@/lib/log/insert-entries";
import { isObject } from "../files/json-records";
import { foreignEntry } from "../foreign-entry";
import type { Auth0Record } from "./read-record";

export interface Account {
  id: number;
  username: string;
  name: string | null;
  staff: boolean;
  sub: string | null;
}

const TYPED_IN = ["login.failed", "login.blocked", "auth0.breached_password"];

function replaced(value: unknown, pattern: RegExp, mask: string): unknown {
  if (typeof value === "string") return value.replace(pattern, () => mask);
  if (Array.isArray(value)) return value.map((item) => replaced(item, pattern, mask));
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, replaced(item, pattern, mask)]));
}

/** The username may be a mistyped password, and Auth0 repeats it in the description and the details. */
function masked(record: Auth0Record, username: string, mask: string): Partial<NewEntry> {
  const literal = username.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(`(?<![a-z0-9])${literal}(?![a-z0-9])`, "gi");
  const { log_id, type, ...rest } = record.details;
  return { username: mask, details: { log_id, type, ...(replaced(rest, pattern, mask) as object) } };
}

function whoDid(
  record: Auth0Record,
  account: Account | undefined,
  mask: (username: string) => string,
): Partial<NewEntry> {
  const { username, sub, event, details } = record;
  if (!account) {
    const unknownToAll = username !== undefined && sub === undefined && TYPED_IN.includes(event);
    return unknownToAll
      ? masked(record, username, mask(username.toLowerCase()))
      : { username: username ?? null };
  }
  const otherIdentity = sub !== undefined && account.sub !== null && sub !== account.sub;
  return {
    userId: account.id,
    username: account.username,
    actorName: account.name,
    staff: account.staff,
    details: otherIdentity ? { ...details, otherIdentity } : details,
  };
}

/** Its audience is empty: only staff see it. */
export function auth0Entry(
  record: Auth0Record,
  account: Account | undefined,
  mask: (username: string) => string,
  delivery: Partial<NewEntry> = {},
): NewEntry {
  const { timestamp, event, outcome, reason = null, ip, userAgent, details } = record;
  return foreignEntry({
    source: "auth0",
    timestamp,
    recordedAt: timestamp,
    event,
    outcome,
    reason,
    ip,
    userAgent,
    details,
    ...whoDid(record, account, mask),
    ...delivery,
  });
}
