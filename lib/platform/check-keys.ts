import { lockName, transaction } from "./database";
import { KEY_PURPOSES, keySetting, keysFor } from "./keys";
import { recordPublicKeys } from "./public-keys";
import { SettingError } from "./settings";

/** Refuses keys that do not belong to this database, and records the fingerprints of new ones. */
export async function checkKeys(): Promise<void> {
  await transaction(async (tx) => {
    await lockName(tx, "keys");
    for (const purpose of KEY_PURPOSES) {
      const held = keysFor(purpose);
      const used = await tx.keyFingerprint.findMany({ where: { purpose }, orderBy: { firstUsedAt: "desc" } });
      // Every patient key still guards entries; of the other kinds only the newest is in use.
      const needed = purpose === "patient" ? used : used.slice(0, 1);
      const missing = needed.find(({ fingerprint }) => !held.some((key) => key.fingerprint === fingerprint));
      if (missing) {
        throw new SettingError(
          `This database was used with ${purpose} key ${missing.id}, which this server does not have. ` +
            `Restore keys.json in the data directory, or set ${keySetting(purpose)}.`,
        );
      }
      const inUse = held.slice(0, 1).map(({ id, fingerprint }) => ({ id, purpose, fingerprint }));
      await tx.keyFingerprint.createMany({ data: inUse, skipDuplicates: true });
    }
    await recordPublicKeys(tx);
  });
}
