import { createPrivateKey, createPublicKey, type KeyObject, sign, verify } from "node:crypto";
import type { Key } from "./keys";

// Ed25519. Node reads a bare seed or public key only inside these DER wrappers.
const PRIVATE_PREFIX = Buffer.from("302e020100300506032b657004220420", "hex");
const PUBLIC_PREFIX = Buffer.from("302a300506032b6570032100", "hex");

export interface Signer {
  /** 32 bytes. */
  publicKey: Buffer;
  sign(message: string): Buffer;
}

const signers = new WeakMap<object, Signer>();

export function signerOf(key: Pick<Key, "secret">): Signer {
  const known = signers.get(key);
  if (known) return known;
  const der = Buffer.concat([PRIVATE_PREFIX, key.secret]);
  const privateKey = createPrivateKey({ key: der, format: "der", type: "pkcs8" });
  const signer = {
    publicKey: createPublicKey(privateKey)
      .export({ format: "der", type: "spki" })
      .subarray(PUBLIC_PREFIX.length),
    sign: (message: string) => sign(null, Buffer.from(message), privateKey),
  };
  signers.set(key, signer);
  return signer;
}

const publicKeys = new WeakMap<Buffer, KeyObject>();

export function isSignedBy(publicKey: Buffer, message: string, signature: Buffer): boolean {
  const key =
    publicKeys.get(publicKey) ??
    createPublicKey({ key: Buffer.concat([PUBLIC_PREFIX, publicKey]), format: "der", type: "spki" });
  publicKeys.set(publicKey, key);
  return verify(null, Buffer.from(message), key, signature);
}
