import { countOf } from "@/lib/platform/format";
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
  "access.rate_limited": defineEvent({
    category: "Access",
    label: "Rate Limit Passed",
    parameters: {},
    details: { count: id, limit: text, perMinute: id, firstAt: text, lastAt: text },
    sentence: ({ actor, details: { count = 0, limit = "requests", perMinute = 0 } }) =>
      `${actor} passed the limit of ${countOf(perMinute, limit, limit)} a minute, and ` +
      `${countOf(count, "more request was", "more requests were")} turned away`,
  }),
};
