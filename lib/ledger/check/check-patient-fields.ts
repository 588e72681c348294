import { patientSecret } from "@/lib/log/data-keys";
import { decryptFields } from "@/lib/log/patient-fields";
import type { StoredEntry } from "@/lib/log/stored-entry";
import { db, isDatabaseAway } from "@/lib/platform/database";

export interface Encrypted extends Pick<StoredEntry, "id" | "importId" | "patientCommitment"> {
  patientKeyId: string | null;
  patientCiphertext: Buffer | null;
}

/** A key may be gone only where the log says that its import was voided. */
async function keyOf(row: Encrypted): Promise<Buffer | "voided" | "lost"> {
  const secret = await patientSecret(db(), row).catch((error: unknown) => {
    if (isDatabaseAway(error)) throw error;
    return null;
  });
  if (secret) return secret;
  const where = {
    event: "log.import_voided",
    source: "direct",
    outcome: "success",
    targetId: String(row.importId),
  };
  return (await db().logEntry.findFirst({ where, select: { id: true } })) ? "voided" : "lost";
}

/** The cipher authenticates the fields and binds them to the entry's id, so that they decrypt is the test. */
export function patientFieldCheck(): (row: Encrypted) => Promise<boolean> {
  const keys = new Map<string, Awaited<ReturnType<typeof keyOf>>>();
  return async (row) => {
    const { id, importId, patientCommitment, patientKeyId, patientCiphertext } = row;
    if (patientCommitment === null || patientCiphertext === null)
      return patientCommitment === patientCiphertext;
    const name = JSON.stringify([importId, patientKeyId]);
    const key = keys.get(name) ?? (await keyOf(row));
    keys.set(name, key);
    if (typeof key === "string") return key === "voided";
    try {
      return Boolean(decryptFields(id, patientCiphertext, key));
    } catch {
      return false;
    }
  };
}
