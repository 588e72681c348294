import { z } from "zod";
import { attachment } from "@/lib/action/attachment";
import { id } from "@/lib/action/fields";
import { defineAction, rawResponse } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import type { OrderFile } from "@/lib/platform/generated/client";
import { fileTarget, findFile } from "./order-file";

/** A query a chunk, as the client asks for it, so that a slow download holds no connection. */
function contentOf(file: OrderFile): ReadableStream<Uint8Array> {
  let position = 0;
  let sent = 0;
  return new ReadableStream(
    {
      async pull(controller) {
        const where = { fileId_position: { fileId: file.id, position: position++ } };
        const { bytes } = await db().orderFileChunk.findUniqueOrThrow({ where });
        controller.enqueue(bytes);
        sent += bytes.length;
        if (sent >= file.size) controller.close();
      },
    },
    { highWaterMark: 0 },
  );
}

/** An action although it changes nothing: no byte leaves before its entry has committed. */
export const downloadFile = defineAction({
  route: "GET /sites/{siteId}/order-files/{fileId}/content",
  summary: "Download an order file",
  event: "order.file_downloaded",
  access: "order",
  input: z.strictObject({ siteId: id, fileId: id }),
  output: rawResponse,
  produces: ["application/octet-stream"],

  async run({ tx, input: { siteId, fileId } }) {
    const file = await findFile(tx, siteId, fileId);
    const headers = {
      ...attachment(file.name, "application/octet-stream"),
      "content-length": String(file.size),
    };
    return {
      result: new Response(contentOf(file), { headers }),
      target: fileTarget(file),
      details: { ...file, orderId: file.orderId ?? undefined },
    };
  },
});
