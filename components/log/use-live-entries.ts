import { useEffect, useState } from "react";
import { href } from "@/components/ui/href";
import { BACKGROUND_HEADER } from "@/lib/auth/background";
import type { Entry } from "@/lib/log/entry";
import { apiFilters, type View } from "./view";

const POLL_MS = 2000;

async function poll<Answer>(path: string, signal: AbortSignal): Promise<Answer> {
  const response = await fetch(`/api/v1${path}`, { headers: { [BACKGROUND_HEADER]: "true" }, signal });
  if (!response.ok) throw new Error(String(response.status));
  return (await response.json()) as Answer;
}

interface Live {
  /** The newest page, once it has been read again. */
  latest?: Entry[];
  trouble?: string;
}

/** Follows the feed, which misses nothing, and reads the view's newest page again whenever that moves. */
export function useLiveEntries(view: View, on: boolean): Live {
  const [live, setLive] = useState<Live>({});
  const filters = apiFilters(view);
  const page = href("/logs", { ...filters, limit: view.query.limit, refresh: "true" });
  const { site, mine } = filters;

  useEffect(() => {
    if (!on) return;
    const stop = new AbortController();
    let after = "latest";
    let timer: ReturnType<typeof setTimeout>;
    async function tick(): Promise<void> {
      try {
        // A person's own activity has no ledger, and so no feed.
        const feed = mine
          ? undefined
          : await poll<{ next: string }>(href("/logs/feed", { site, after }), stop.signal);
        const news = feed?.next === after ? undefined : await poll<{ entries: Entry[] }>(page, stop.signal);
        after = feed?.next ?? after;
        setLive(({ latest }) => ({ latest: news?.entries ?? latest }));
      } catch (error) {
        if (stop.signal.aborted) return;
        const ended = error instanceof Error && ["401", "403"].includes(error.message);
        const trouble = ended
          ? "Live mode has stopped, because your session or access has ended. Reload the page."
          : "Direct did not answer. Live mode keeps trying.";
        setLive(({ latest }) => ({ latest, trouble }));
        if (ended) return;
        after = "latest";
      }
      timer = setTimeout(() => void tick(), POLL_MS);
    }
    void tick();
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [on, page, site, mine]);
  return live;
}
