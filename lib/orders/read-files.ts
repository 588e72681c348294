import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { findFile, orderFileSchema, orderFileView, queuedFileSchema, withDuplicates } from "./order-file";

export const listQueue = defineQuery({
  route: "GET /sites/{siteId}/order-files",
  summary: "List the files in a site's holding queue",
  access: "order",
  input: z.strictObject({ siteId: id }),
  output: z.object({ files: z.array(queuedFileSchema) }),

  async run({ input: { siteId } }) {
    const files = await db().orderFile.findMany({
      where: { siteId, orderId: null },
      orderBy: { id: "desc" },
    });
    return { files: await withDuplicates(db(), siteId, files) };
  },
});

export const getFile = defineQuery({
  route: "GET /sites/{siteId}/order-files/{fileId}",
  summary: "Read an order file's details",
  access: "order",
  input: z.strictObject({ siteId: id, fileId: id }),
  output: orderFileSchema,
  run: async ({ input }) => orderFileView(await findFile(db(), input.siteId, input.fileId)),
});
