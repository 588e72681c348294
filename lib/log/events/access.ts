import { defineEvent } from "../define-event";
import { id, text } from "./fields";

export const accessEvents = {
  "access.denied": defineEvent({
    category: "Access",
    label: "Read Refused",
    parameters: { siteId: id, userId: id, orderId: id, fileId: id, application: text },
    details: { wanted: text },
    sentence: ({ actor, details, reason }) =>
      `${actor} tried to ${details.wanted ?? "read something"}, and was refused: ${reason}`,
  }),
};
