import { db, type Tx } from "./database";
import { currentKey, keysFor } from "./keys";
import { isSignedBy, signerOf } from "./signing";

const endorsementOf = (publicKey: string): string => `decimal-direct endorses\n${publicKey}\n`;

/** The public halves of the signing keys that this server holds, newest first. */
export function heldPublicKeys(): Buffer[] {
  return keysFor("signing").map((key) => signerOf(key).publicKey);
}

/** Those, and then the retired keys that one of them has endorsed. */
export async function publishedKeys(tx: Tx = db()): Promise<Buffer[]> {
  const held = heldPublicKeys();
  const rows = await tx.signingKey.findMany({ orderBy: { firstUsedAt: "desc" } });
  const retired = rows
    .filter(({ publicKey, endorsement }) =>
      held.some((key) => isSignedBy(key, endorsementOf(publicKey), Buffer.from(endorsement, "base64"))),
    )
    .map(({ publicKey }) => Buffer.from(publicKey, "base64"))
    .filter((publicKey) => !held.some((key) => key.equals(publicKey)));
  return [...held, ...retired];
}

/** Has the current key endorse the others, so that they stay published once their secrets are gone. */
export async function recordPublicKeys(tx: Tx): Promise<void> {
  const signer = signerOf(currentKey("signing"));
  for (const key of await publishedKeys(tx)) {
    const publicKey = key.toString("base64");
    const endorsement = signer.sign(endorsementOf(publicKey)).toString("base64");
    await tx.signingKey.upsert({
      where: { publicKey },
      create: { publicKey, endorsement },
      update: { endorsement },
    });
  }
}
