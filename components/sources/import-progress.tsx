"use client";

import { useEffect, useState } from "react";
import { callApi } from "@/components/form/call-api";

/** First how much of the file has been sent, then how far the server has read. */
export function ImportProgress({ sent, siteId }: { sent: number; siteId?: number }) {
  const [line, setLine] = useState<number | null>(null);
  const arrived = sent >= 1;
  useEffect(() => {
    if (!arrived || siteId === undefined) return;
    const path = `/sites/${siteId}/log-import-progress`;
    async function ask() {
      const answer = await callApi<{ line: number | null }>("GET", path);
      if (!answer.problem) setLine(answer.result.line);
    }
    const timer = setInterval(() => void ask(), 1000);
    return () => clearInterval(timer);
  }, [arrived, siteId]);

  const reading =
    line === null ? "Reading the file…" : `Imported up to line ${line.toLocaleString("en-US")}…`;
  return (
    <label className="text-muted block">
      {arrived ? reading : `Sending the file, ${Math.round(sent * 100)}%`}
      <progress value={arrived ? undefined : sent} className="accent-accent mt-1 block w-full" />
    </label>
  );
}
