import { formatSize } from "@/lib/platform/format";
import { Problem } from "./problem";

export const MAX_JSON_BYTES = 64 * 1024;
export const MAX_JSON_DEPTH = 16;

/** The fields of a body, and a way to free what reading them took up. */
export interface Body {
  fields: Record<string, unknown>;
  dispose?(): Promise<void>;
}

export function tooLarge(what: string, maxBytes: number): Problem {
  return new Problem(413, "too_large", `${what} is larger than the limit of ${formatSize(maxBytes)}.`);
}

/** Stops reading at the limit, whatever Content-Length claims. */
export async function readBytes(request: Request, maxBytes: number): Promise<Buffer> {
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge("The body", maxBytes);
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new Problem(400, "invalid", "The body broke off before its end.");
    });
    if (done) break;
    size += value.length;
    if (size > maxBytes) throw tooLarge("The body", maxBytes);
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

export function isNestedDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isNestedDeeperThan(item, levels - 1));
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    // The parser's own message quotes the body, which may hold a password.
    throw new Problem(400, "invalid", "The body is not valid JSON in UTF-8.");
  }
}

/** An empty body has no fields. Content-Type is not consulted: the origin check, not this, guards cookies. */
export async function readJson(request: Request, maxBytes = MAX_JSON_BYTES): Promise<Body> {
  const bytes = await readBytes(request, maxBytes);
  if (bytes.length === 0) return { fields: {} };
  const value = parseJson(bytes);
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new Problem(400, "invalid", "The body must be a JSON object.");
  }
  if (isNestedDeeperThan(value, MAX_JSON_DEPTH)) {
    throw new Problem(
      400,
      "invalid",
      `The body is nested deeper than the limit of ${MAX_JSON_DEPTH} levels.`,
    );
  }
  return { fields: value as Record<string, unknown> };
}
