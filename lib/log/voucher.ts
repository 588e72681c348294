import { createHmac } from "node:crypto";
import { currentKey, type Key, keysFor } from "@/lib/platform/keys";

/**
 * Shows the sealer that Direct itself wrote the entries of one statement. Without it, whoever can insert a row
 * into the database could have that row signed.
 */
export function voucherFor(entryIds: string[], key: Key = currentKey("signing")): string {
  const ids = entryIds.map((id) => id.toLowerCase()).sort();
  return createHmac("sha256", key.secret)
    .update(`direct voucher\n${ids.join()}`)
    .digest("base64")
    .slice(0, 22);
}

export function isVouchedFor(entryIds: string[], voucher: string | null): boolean {
  return keysFor("signing").some((key) => voucherFor(entryIds, key) === voucher);
}
