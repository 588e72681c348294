import { createHmac, randomBytes } from "node:crypto";
import { decryptFields, encryptFields } from "@/lib/log/patient-fields";
import type { Tx } from "@/lib/platform/database";
import { currentKey, type KeyPurpose, keysFor } from "@/lib/platform/keys";

/** A new key, and the same encrypted under one of the server's. It opens only for the same `owner`. */
export function newWrappedKey(purpose: KeyPurpose, owner: string): { secret: Buffer; wrapped: string } {
  const secret = randomBytes(32);
  const sealed = encryptFields(owner, { key: secret.toString("base64") }, currentKey(purpose));
  return {
    secret,
    wrapped: `${sealed.patientKeyId}.${Buffer.from(sealed.patientCiphertext).toString("base64")}`,
  };
}

export function unwrapKey(purpose: KeyPurpose, owner: string, wrapped: string): Buffer {
  const [keyId = "", ciphertext = ""] = wrapped.split(".");
  const { key = "" } = decryptFields(owner, Buffer.from(ciphertext, "base64"), serverSecret(purpose, keyId));
  return Buffer.from(key, "base64");
}

export function serverSecret(purpose: KeyPurpose, keyId: string | null): Buffer {
  const key = keysFor(purpose).find(({ id }) => id === keyId);
  if (!key) throw new Error(`The ${purpose} key ${String(keyId)} is missing`);
  return key.secret;
}

/** Leading zeros are left out, since spreadsheets lose them; so are case, spaces and punctuation. */
export function plainMrn(mrn: string): string {
  return mrn
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/^0+(?=.)/, "");
}

export interface SiteSettings {
  discardPatientFields: boolean;
  /** 128 bits in hex. No two sites give the same hash for one value. */
  hash(...parts: unknown[]): string;
}

/** Made at first use. */
export async function siteSettings(tx: Tx, siteId: number): Promise<SiteSettings> {
  const owner = `site ${siteId}`;
  let settings = await tx.siteImportSettings.findUnique({ where: { siteId } });
  if (!settings) {
    const data = { siteId, wrappedHashKey: newWrappedKey("index", owner).wrapped };
    await tx.siteImportSettings.createMany({ data, skipDuplicates: true });
    settings = await tx.siteImportSettings.findUniqueOrThrow({ where: { siteId } });
  }
  const secret = unwrapKey("index", owner, settings.wrappedHashKey);
  return {
    discardPatientFields: settings.discardPatientFields,
    hash: (...parts) => createHmac("sha256", secret).update(JSON.stringify(parts)).digest("hex").slice(0, 32),
  };
}

export function mrnHash(settings: SiteSettings, mrn: string): string {
  return settings.hash("mrn", plainMrn(mrn));
}

/** Names an import's data key, both in its entries and as the owner of the wrapped key. */
export function importKeyId(importId: number): string {
  return `import-${importId}`;
}
