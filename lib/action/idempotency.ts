import canonicalize from "canonicalize";
import type { Caller } from "@/lib/auth/caller";
import { hashSecret } from "@/lib/auth/secrets";
import { lockName, type Tx } from "@/lib/platform/database";
import { keyedHash } from "@/lib/platform/keys";
import { DAY_MS } from "@/lib/platform/time";
import type { Fields } from "./authorise";
import { type Operation, rawResponse } from "./operation";
import { fieldProblem } from "./problem";
import { uploadedFile } from "./read-upload";

export const IDEMPOTENCY_HEADER = "Idempotency-Key";
export const REPLAYED_HEADER = "Idempotent-Replayed";
export const KEY_PATTERN = /^[\x20-\x7e]{1,255}$/;

/** The first answer to a request that has come again. */
export class Replay {
  constructor(readonly answer: string) {}
}

/** An answer that holds a secret or a patient field is never stored, and a stranger has no keys. */
export function takesIdempotencyKey({ kind, route, answersWithSecret, output }: Operation): boolean {
  return kind === "action" && route.startsWith("POST") && !answersWithSecret && output !== rawResponse;
}

export function idempotencyKeyOf(operation: Operation, headers: Headers): string | undefined {
  const key = headers.get(IDEMPOTENCY_HEADER);
  if (key === null || !takesIdempotencyKey(operation)) return undefined;
  if (KEY_PATTERN.test(key)) return key;
  throw fieldProblem(IDEMPOTENCY_HEADER, "Use 1 to 255 printable ASCII characters", 400);
}

/** The same for any order of fields. A file counts by its name and content, not by where it was spooled. */
function fingerprintOf(fields: Fields): string {
  const plain = JSON.stringify(fields, (_name, value: unknown) => {
    const file = uploadedFile.safeParse(value).data;
    return file ? [file.name, file.sha256] : value;
  });
  return keyedHash("idempotency", canonicalize(JSON.parse(plain)) ?? "");
}

/**
 * Does the work unless this key has an answer, which commits with the change. A concurrent retry waits for the
 * first request's transaction; if that is undone, the key is free again.
 */
export async function onlyOnce(
  tx: Tx,
  request: { key: string; route: string; caller: Caller; fields: Fields },
  work: () => Promise<unknown>,
): Promise<unknown> {
  const { key, route, caller, fields } = request;
  const id = hashSecret(JSON.stringify([caller.userId, caller.token?.id, route, key]));
  const fingerprint = fingerprintOf(fields);
  await lockName(tx, `idempotency ${id}`);

  const first = await tx.idempotentAnswer.findUnique({ where: { id, expiresAt: { gt: new Date() } } });
  if (first?.fingerprint === fingerprint) return new Replay(first.answer);
  if (first) {
    throw fieldProblem(
      IDEMPOTENCY_HEADER,
      "This key was used for a request with other fields",
      422,
      "idempotency_mismatch",
    );
  }
  const result = await work();
  const kept = { fingerprint, answer: JSON.stringify(result), expiresAt: new Date(Date.now() + DAY_MS) };
  await tx.idempotentAnswer.upsert({
    where: { id },
    create: { id, ...kept },
    update: kept,
    select: { id: true },
  });
  return result;
}
