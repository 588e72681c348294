import { z } from "zod";
import { countOf, formatSize } from "@/lib/platform/format";
import { defineEvent } from "../define-event";
import { valueText } from "../wording";
import { address, id, text, textOrNull } from "./fields";

const category = "Ordering";
const fileFacts = { name: text, size: id, sha256: text };

export const orderingEvents = {
  "order.file_uploaded": defineEvent({
    category,
    label: "Order File Upload",
    parameters: { siteId: id, ...fileFacts },
    attempt: "upload an order file",
    sentence: ({ actor, target, parameters }) =>
      `${actor} uploaded ${target} (${formatSize(parameters.size ?? 0)})`,
  }),
  "order.file_removed": defineEvent({
    category,
    label: "Order File Removed",
    parameters: { siteId: id, fileId: id },
    details: fileFacts,
    attempt: "remove a file from the holding queue",
    sentence: ({ actor, target }) => `${actor} removed ${target} from the holding queue`,
  }),
  "order.file_downloaded": defineEvent({
    category,
    label: "Order File Download",
    parameters: { siteId: id, fileId: id },
    details: { ...fileFacts, orderId: id },
    attempt: "download an order file",
    sentence: ({ actor, target }) => `${actor} downloaded ${target}`,
  }),
  "order.placed": defineEvent({
    category,
    label: "Order Placed",
    parameters: {
      siteId: id,
      fileIds: z.array(id),
      priority: text,
      purchaseOrder: textOrNull,
      shipTo: address,
    },
    details: { files: z.array(z.object({ id, ...fileFacts })), shipTo: address },
    attempt: "place an order",
    sentence: ({ actor, target, parameters: { priority, purchaseOrder }, details: { files = [] } }) => {
      const contents = files.length === 1 ? valueText(files[0]?.name) : countOf(files.length, "file");
      const terms = `${valueText(priority)}${purchaseOrder ? `, purchase order ${purchaseOrder}` : ""}`;
      return `${actor} placed ${target} for ${contents} (${terms})`;
    },
  }),
  "order.status_changed": defineEvent({
    category,
    label: "Order Status Changed",
    parameters: { siteId: id, orderId: id, status: text, trackingNumber: textOrNull },
    attempt: "change an order's status",
    sentence: ({ actor, target, parameters: { status = "", trackingNumber } }) =>
      `${actor} marked ${target} as ${status.replace("_", " ")}` +
      (trackingNumber ? `, tracking number ${trackingNumber}` : ""),
  }),
};
