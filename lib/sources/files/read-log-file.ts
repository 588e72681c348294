import type { ReadableStream } from "node:stream/web";
import { Problem } from "@/lib/action/problem";
import { type Body, tooLarge } from "@/lib/action/read-body";
import { readUpload, spool, uploadedFile } from "@/lib/action/read-upload";
import { MAX_LOG_FILE_BYTES } from "../limits";
import { unreadable } from "./kind";

export const LOG_FILE_TYPES = ["multipart/form-data", "application/octet-stream"];

async function* chunksOf(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    // Not cancelled on a refusal: that would close the socket before the caller is told why.
    yield* body.values({ preventCancel: true });
  } catch {
    throw new Problem(400, "invalid", "The body broke off before its end.");
  }
}

/** Spools a log that comes as the multipart field `file`, or as the body itself. */
export async function readLogFile(request: Request): Promise<Body> {
  if (/^multipart\//i.test(request.headers.get("content-type") ?? "")) {
    return readUpload(request, MAX_LOG_FILE_BYTES);
  }
  if (Number(request.headers.get("content-length")) > MAX_LOG_FILE_BYTES) {
    throw tooLarge("The file", MAX_LOG_FILE_BYTES);
  }
  if (!request.body) throw unreadable("The file is empty");
  const file = await spool(chunksOf(request.body as ReadableStream<Uint8Array>), MAX_LOG_FILE_BYTES);
  return { fields: { file: { ...file, name: "" } }, dispose: () => file.dispose() };
}

/** An entry has the file's name, size and SHA-256 in place of its content. */
export function fileParameters({ file, ...fields }: Record<string, unknown>): object {
  const { name, size, sha256 } = uploadedFile.safeParse(file).data ?? {};
  return { ...fields, name: name === "" ? undefined : name, size, sha256 };
}
