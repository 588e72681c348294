import { z } from "zod";
import { notFound } from "@/lib/action/problem";
import type { Target } from "@/lib/log/entry";
import type { Tx } from "@/lib/platform/database";
import type { OrderFile } from "@/lib/platform/generated/client";

export const orderFileSchema = z.object({
  id: z.int(),
  name: z.string(),
  size: z.int(),
  sha256: z.string(),
  uploadedBy: z.string(),
  uploadedAt: z.iso.datetime(),
  orderId: z.int().nullable().describe("Null while the file waits in the holding queue"),
});
export type OrderFileView = z.infer<typeof orderFileSchema>;

export const queuedFileSchema = orderFileSchema.extend({
  duplicateOf: orderFileSchema.nullable().describe("Another of the site's files with the same bytes"),
});
export type QueuedFileView = z.infer<typeof queuedFileSchema>;

export function orderFileView({
  id,
  name,
  size,
  sha256,
  uploadedBy,
  uploadedAt,
  orderId,
}: OrderFile): OrderFileView {
  return { id, name, size, sha256, uploadedBy, uploadedAt: uploadedAt.toISOString(), orderId };
}

/** A file is a duplicate of one that was ordered, or else of one that was uploaded before it. */
export async function withDuplicates(tx: Tx, siteId: number, files: OrderFile[]): Promise<QueuedFileView[]> {
  const twins = await tx.orderFile.findMany({
    where: { siteId, sha256: { in: files.map(({ sha256 }) => sha256) } },
    orderBy: [{ orderId: { sort: "desc", nulls: "last" } }, { id: "asc" }],
  });
  return files.map((file) => {
    const twin = twins.find(
      ({ id, sha256, orderId }) =>
        sha256 === file.sha256 && id !== file.id && (orderId !== null || id < file.id),
    );
    return { ...orderFileView(file), duplicateOf: twin ? orderFileView(twin) : null };
  });
}

export function fileTarget({ id, name }: OrderFile): Target {
  return { type: "order_file", id: String(id), label: name };
}

export async function findFile(tx: Tx, siteId: number, fileId: number): Promise<OrderFile> {
  const file = await tx.orderFile.findUnique({ where: { id: fileId, siteId } });
  if (!file) throw notFound("file");
  return file;
}

/** In id order, so that two orders for overlapping files cannot deadlock. */
export async function lockFiles(tx: Tx, siteId: number, fileIds: number[]): Promise<void> {
  await tx.$executeRaw`SELECT FROM order_file WHERE site_id = ${siteId} AND id = ANY(${fileIds}::int[]) ORDER BY id FOR UPDATE`;
}
