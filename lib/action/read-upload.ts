import { createHash, randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import busboy from "busboy";
import { z } from "zod";
import { dataPath } from "@/lib/platform/data-path";
import { fieldProblem, Problem } from "./problem";
import { type Body, tooLarge } from "./read-body";

/** A file on disk, waiting for the transaction that stores it. */
export interface SpooledFile {
  path: string;
  size: number;
  sha256: string;
  dispose(): Promise<void>;
}

export interface UploadedFile extends SpooledFile {
  name: string;
}

/** The input field that `readUpload` fills. JSON cannot forge it, since it holds a function. */
export const uploadedFile = z.custom<UploadedFile>(
  (value) => typeof (value as Partial<UploadedFile> | undefined)?.dispose === "function",
  "Required",
);

// Room for the multipart boundaries and headers around a file of the largest size.
const ENVELOPE_BYTES = 16 * 1024;

async function* limited(
  source: AsyncIterable<Uint8Array>,
  maxBytes: number,
  refusal: Problem,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > maxBytes) throw refusal;
    yield chunk;
  }
}

/** Writes a stream to the spool folder in constant memory. Nothing is left behind if it fails. */
export async function spool(source: AsyncIterable<Uint8Array>, maxBytes: number): Promise<SpooledFile> {
  const path = dataPath("spool", randomUUID());
  const dispose = (): Promise<void> => rm(path, { force: true });
  const hash = createHash("sha256");
  let size = 0;
  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const chunk of limited(source, maxBytes, tooLarge("The file", maxBytes))) {
      hash.update(chunk);
      size += chunk.length;
      yield chunk;
    }
  }
  await mkdir(dataPath("spool"), { recursive: true, mode: 0o700 });
  const output = createWriteStream(path, { mode: 0o600 });
  const closed = new Promise<void>((resolve) => output.on("close", resolve));
  try {
    await pipeline(measured, output);
    return { path, size, sha256: hash.digest("hex"), dispose };
  } catch (error) {
    // The file may still be opening, and would otherwise appear after its removal.
    await closed;
    await dispose();
    throw error;
  }
}

function multipartParser(request: Request): busboy.Busboy {
  const contentType = request.headers.get("content-type") ?? "";
  try {
    if (/^multipart\/form-data/i.test(contentType)) {
      return busboy({ headers: { "content-type": contentType }, defParamCharset: "utf8" });
    }
  } catch {
    // No boundary: refused below, like any other type.
  }
  throw fieldProblem(
    "file",
    "Send the file as multipart/form-data, in a field named file",
    400,
    "unsupported_type",
  );
}

function isDiskError(error: unknown): boolean {
  return (
    error instanceof Error && "syscall" in error && ["open", "write", "mkdir"].includes(String(error.syscall))
  );
}

/** Spools the one file in the multipart field `file`. */
export async function readUpload(request: Request, maxBytes: number): Promise<Body> {
  const refusal = tooLarge("The file", maxBytes);
  if (Number(request.headers.get("content-length")) > maxBytes + ENVELOPE_BYTES) throw refusal;
  const parser = multipartParser(request);
  if (!request.body) throw fieldProblem("file", "Required");

  let upload: Promise<UploadedFile> | undefined;
  parser.on("file", (field, stream, { filename }: { filename?: string }) => {
    // The parser reports the same error, and that one is handled.
    stream.on("error", () => undefined);
    if (field !== "file" || upload) {
      parser.destroy(fieldProblem("file", "Send one file, in a field named file"));
      return;
    }
    upload = spool(stream, maxBytes).then((file) => ({ ...file, name: filename ?? "" }));
    upload.catch((error: unknown) => parser.destroy(error as Error));
  });

  parser.on("field", (field: string | undefined) => {
    parser.destroy(
      fieldProblem(
        field?.slice(0, 100) ?? "file",
        "The form holds only a file. Put anything else in the query",
      ),
    );
  });

  try {
    // Not cancelled on an error: that would close the socket before the caller is told why.
    const body = (request.body as ReadableStream<Uint8Array>).values({ preventCancel: true });
    await pipeline(Readable.from(limited(body, maxBytes + ENVELOPE_BYTES, refusal)), parser);
  } catch (error) {
    const cause = await upload?.then(
      (file) => file.dispose(),
      (spoolError: unknown) => spoolError,
    );
    const known = [cause, error].find((candidate) => candidate instanceof Problem || isDiskError(candidate));
    throw known instanceof Error
      ? known
      : fieldProblem("file", "The upload is malformed, or broke off before its end", 400);
  }
  if (!upload) throw fieldProblem("file", "Required");
  const file = await upload;
  return { fields: { file }, dispose: () => file.dispose() };
}
