import { createCipheriv, createDecipheriv, createHash, randomBytes } from "node:crypto";
import canonicalize from "canonicalize";
import { z } from "zod";
import type { Key } from "@/lib/platform/keys";

export type PatientFields = Record<string, string>;

export interface EncryptedFields {
  patientFields: string[];
  patientKeyId: string;
  patientCiphertext: Uint8Array<ArrayBuffer>;
  patientCommitment: string;
}

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

const plaintext = z.object({ salt: z.string(), fields: z.record(z.string(), z.string()) });

/**
 * Binds the fields to their entry, so that a ciphertext copied to another entry does not open.
 * The commitment lets a ledger vouch for the values without showing them; the salt stops guessing.
 */
export function encryptFields(
  entryId: string,
  fields: PatientFields,
  key: Pick<Key, "id" | "secret">,
): EncryptedFields {
  const random = randomBytes(NONCE_BYTES + 16);
  const nonce = random.subarray(0, NONCE_BYTES);
  const content = canonicalize({ salt: random.toString("base64", NONCE_BYTES), fields }) ?? "";
  const cipher = createCipheriv(CIPHER, key.secret, nonce).setAAD(Buffer.from(entryId));
  return {
    patientFields: Object.keys(fields).sort(),
    patientKeyId: key.id,
    patientCiphertext: Buffer.concat([nonce, cipher.update(content), cipher.final(), cipher.getAuthTag()]),
    patientCommitment: createHash("sha256").update(content).digest("hex"),
  };
}

/** Throws if the ciphertext was altered, or belongs to another entry or key. */
export function decryptFields(entryId: string, ciphertext: Uint8Array, secret: Buffer): PatientFields {
  const decipher = createDecipheriv(CIPHER, secret, ciphertext.subarray(0, NONCE_BYTES), {
    authTagLength: TAG_BYTES,
  })
    .setAAD(Buffer.from(entryId))
    .setAuthTag(ciphertext.subarray(-TAG_BYTES));
  const content = Buffer.concat([
    decipher.update(ciphertext.subarray(NONCE_BYTES, -TAG_BYTES)),
    decipher.final(),
  ]);
  return plaintext.parse(JSON.parse(content.toString())).fields;
}
