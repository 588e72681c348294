import { hkdfSync } from "node:crypto";
import { compactDecrypt, CompactEncrypt } from "jose";
import { z } from "zod";
import { currentKey, type Key, keysFor } from "@/lib/platform/keys";
import { DeliveryError } from "./address-guard";

const secrets = z.object({ address: z.string(), signingSecret: z.string().nullable() });
export type Secrets = z.infer<typeof secrets>;

/** From a patient key, since those are never dropped. It differs by site, so a copied row does not open. */
function keyFor({ secret }: Key, siteId: number): Uint8Array {
  return new Uint8Array(hkdfSync("sha256", secret, "", `direct destination ${String(siteId)}`, 32));
}

export function encryptSecrets(siteId: number, values: Secrets): Promise<string> {
  const key = currentKey("patient");
  return new CompactEncrypt(Buffer.from(JSON.stringify(values)))
    .setProtectedHeader({ alg: "dir", enc: "A256GCM", kid: key.id })
    .encrypt(keyFor(key, siteId));
}

export async function decryptSecrets(siteId: number, encrypted: string): Promise<Secrets> {
  const { plaintext } = await compactDecrypt(encrypted, ({ kid }) => {
    const key = keysFor("patient").find(({ id }) => id === kid);
    if (!key) throw new DeliveryError("Direct no longer has the key to this destination's secrets.");
    return keyFor(key, siteId);
  });
  return secrets.parse(JSON.parse(Buffer.from(plaintext).toString()));
}
