import { createHash, createHmac, randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { z } from "zod";
import { dataPath } from "./data-path";
import { readSettings, SettingError } from "./settings";

/** `index` makes the keyed hashes by which hidden values are matched. */
export const KEY_PURPOSES = ["session", "signing", "patient", "index"] as const;
export type KeyPurpose = (typeof KEY_PURPOSES)[number];

export interface Key {
  id: string;
  fingerprint: string;
  secret: Buffer;
}

const KEY_FILE = "keys.json";
const KEY_BYTES = 32;

const keyList = z
  .array(z.string().regex(/^[\w+/-]{43}=?$/, "must be 32-byte keys in base64, separated by commas"))
  .min(1, "must hold at least one key");

export function keySetting(purpose: KeyPurpose): string {
  return `DIRECT_${purpose.toUpperCase()}_KEYS`;
}

function fromEnvironment(purpose: KeyPurpose): string[] | undefined {
  const name = keySetting(purpose);
  const list = z.string().transform((text) => text.split(",").map((key) => key.trim()));
  return readSettings(z.object({ [name]: list.pipe(keyList).optional() }))[name];
}

function fromFile(purpose: KeyPurpose): string[] {
  const file = dataPath(KEY_FILE);
  try {
    return keyList.parse((JSON.parse(readFileSync(file, "utf8")) as Record<string, unknown>)[purpose]);
  } catch {
    throw new SettingError(`${file} holds no readable ${purpose} key, and ${keySetting(purpose)} is not set`);
  }
}

/** Writes the key file, unless it exists or the environment gives every key. */
export function createMissingKeys(): void {
  const file = dataPath(KEY_FILE);
  if (existsSync(file) || KEY_PURPOSES.every(fromEnvironment)) return;
  const fresh = KEY_PURPOSES.map((purpose) => [purpose, [randomBytes(KEY_BYTES).toString("base64url")]]);
  // Linked into place, so that a crash leaves no half-written file and nothing is ever overwritten.
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, `${JSON.stringify(Object.fromEntries(fresh), null, 2)}\n`, {
    mode: 0o600,
    flush: true,
  });
  try {
    linkSync(draft, file);
  } finally {
    rmSync(draft);
  }
}

const loaded = new Map<KeyPurpose, Key[]>();

/** Newest first. New data uses the first; the others still open what they once protected. */
export function keysFor(purpose: KeyPurpose): Key[] {
  const keys =
    loaded.get(purpose) ??
    (fromEnvironment(purpose) ?? fromFile(purpose)).map((text) => {
      const secret = Buffer.from(text, "base64");
      const fingerprint = createHash("sha256").update(`direct ${purpose} key\n`).update(secret).digest("hex");
      return { id: fingerprint.slice(0, 16), fingerprint, secret };
    });
  loaded.set(purpose, keys);
  return keys;
}

export function currentKey(purpose: KeyPurpose): Key {
  const [key] = keysFor(purpose);
  if (!key) throw new SettingError(`There is no ${purpose} key`);
  return key;
}

/** Equal values give equal hashes within one `domain`, and nobody without the key can test a guess. */
export function keyedHash(domain: string, value: string): string {
  return createHmac("sha256", currentKey("index").secret).update(`${domain}\n${value}`).digest("hex");
}
