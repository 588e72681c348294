import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { Problem } from "@/lib/action/problem";
import { fileTarget, findFile, lockFiles } from "./order-file";

export const removeFile = defineAction({
  route: "DELETE /sites/{siteId}/order-files/{fileId}",
  summary: "Remove a file from the holding queue",
  event: "order.file_removed",
  access: "order",
  input: z.strictObject({ siteId: id, fileId: id }),
  output: z.object({ removed: z.literal(true) }),

  async run({ tx, input: { siteId, fileId } }) {
    await lockFiles(tx, siteId, [fileId]);
    const file = await findFile(tx, siteId, fileId);
    if (file.orderId !== null)
      throw new Problem(409, "already_ordered", `This file is part of order ${file.orderId}.`);
    await tx.orderFile.delete({ where: { id: fileId } });
    return { result: { removed: true as const }, target: fileTarget(file), details: file };
  },
});
