import { createReadStream } from "node:fs";
import { z } from "zod";
import { id, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { readUpload, uploadedFile } from "@/lib/action/read-upload";
import { actorOf } from "@/lib/auth/caller";
import { MAX_ORDER_FILE_BYTES, ORDER_FILE_EXTENSIONS } from "@/lib/platform/vocabulary";
import { fileTarget, orderFileView, queuedFileSchema, withDuplicates } from "./order-file";

const CHUNK_BYTES = 1024 ** 2;

function checkFile({ name, size }: { name: string; size: number }): void {
  if (!ORDER_FILE_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension))) {
    throw fieldProblem("file", "An order file's name ends in .dec or .dat");
  }
  if (!line(255).safeParse(name).success) {
    throw fieldProblem("file", "Use a name of at most 255 characters, without control characters");
  }
  if (size === 0) throw fieldProblem("file", "The file is empty");
}

export const uploadFile = defineAction({
  route: "POST /sites/{siteId}/order-files",
  summary: "Upload an order file to the holding queue",
  event: "order.file_uploaded",
  access: "order",
  input: z.strictObject({ siteId: id, file: uploadedFile }),
  output: queuedFileSchema,
  status: 201,
  parameters: ({ siteId, file }) => ({ siteId, ...uploadedFile.safeParse(file).data }),
  consumes: ["multipart/form-data"],
  readBody: (request) => readUpload(request, MAX_ORDER_FILE_BYTES),

  async run({ tx, input: { siteId, file: upload }, caller, context }) {
    checkFile(upload);
    const { name, size, sha256 } = upload;
    const file = await tx.orderFile.create({
      data: {
        siteId,
        name,
        size,
        sha256,
        uploadedBy: actorOf(caller, siteId).name,
        uploadedAt: context.now(),
      },
    });
    let position = 0;
    for await (const bytes of createReadStream(upload.path, { highWaterMark: CHUNK_BYTES })) {
      await tx.$executeRaw`INSERT INTO order_file_chunk (file_id, position, bytes) VALUES (${file.id}, ${position++}, ${bytes})`;
    }
    const [queued = { ...orderFileView(file), duplicateOf: null }] = await withDuplicates(tx, siteId, [file]);
    return { result: queued, target: fileTarget(file) };
  },
});
