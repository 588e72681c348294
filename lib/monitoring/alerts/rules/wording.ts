import { present } from "@/lib/log/present";
import type { StoredEntry } from "@/lib/log/stored-entry";
import { countOf } from "@/lib/platform/format";
import type { Evidence } from "../rule";

export function personOf({ actorName, username }: StoredEntry): string {
  return actorName ?? username ?? "Someone";
}

/** The log's own sentence, which never holds a patient field. */
export function latestSentence({ latest, total }: Evidence): string {
  const { message } = present(latest);
  return total === 1
    ? message
    : `${message}, and ${countOf(total - 1, "more entry", "more entries")} like it`;
}
