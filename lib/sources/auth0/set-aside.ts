import { storableText } from "@/lib/log/storable";
import type { Tx } from "@/lib/platform/database";
import { formatSize } from "@/lib/platform/format";
import { keyedHash } from "@/lib/platform/keys";
import type { BadRecord } from "./read-record";

/** Only what finds the record again in Auth0: text that cannot be read cannot be cleared of credentials. */
function excerptOf(text: string): string {
  const found = ["log_id", "date", "type"].flatMap((name) => {
    const value = new RegExp(`"${name}"\\s*:\\s*"([^"\\\\]{1,80})"`).exec(text)?.[1];
    return value ? `${name} ${value}` : [];
  });
  return storableText([...found, formatSize(Buffer.byteLength(text))].join(", "));
}

/** Auth0 delivers at least once, so the same record is set aside only once. */
export async function setAside(tx: Tx, records: BadRecord[], via: string, receivedAt: Date): Promise<void> {
  if (records.length === 0) return;
  const data = records
    .map(({ reason, text }) => ({
      fingerprint: keyedHash("auth0 set aside", text).slice(0, 32),
      via,
      reason,
      excerpt: excerptOf(text),
      receivedAt,
    }))
    .sort((one, other) => one.fingerprint.localeCompare(other.fingerprint));
  await tx.auth0SetAside.createMany({ data, skipDuplicates: true });
}
