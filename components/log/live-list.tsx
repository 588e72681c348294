"use client";

import { ArrowUp } from "lucide-react";
import { useQueryState } from "nuqs";
import { type ReactNode, useState, useSyncExternalStore } from "react";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { countOf } from "@/lib/platform/format";
import { EntryList, type EntryListProps } from "./entry-list";
import { useLiveEntries } from "./use-live-entries";
import { hasFixedEnd, type View } from "./view";

function onScroll(listener: () => void) {
  addEventListener("scroll", listener);
  return () => removeEventListener("scroll", listener);
}

interface Props extends EntryListProps {
  view: View;
  nextCursor: string | null;
  empty: ReactNode;
}

/** A page of entries. In live mode new ones join it, but wait while the reader is busy with a row. */
export function LiveList({ entries, nextCursor, empty, ...list }: Props) {
  const { view } = list;
  const { latest = entries, trouble } = useLiveEntries(view, Boolean(view.query.live) && !hasFixedEnd(view));
  const [shown, setShown] = useState(entries);
  const [pointing, setPointing] = useState(false);
  const [openId] = useQueryState("entry");
  const scrolled = useSyncExternalStore(
    onScroll,
    () => scrollY > 400,
    () => false,
  );

  const known = new Set(shown.map(({ id }) => id));
  const waiting = latest.filter(({ id }) => !known.has(id));
  function admit() {
    // A whole page of news may not reach back to what is shown, and a list must not hide a gap.
    const kept = latest.some(({ id }) => known.has(id)) ? shown : [];
    setShown(
      [...waiting, ...kept].sort((left, right) =>
        left.timestamp + left.id < right.timestamp + right.id ? 1 : -1,
      ),
    );
  }
  if (waiting.length > 0 && !pointing && !scrolled && !openId) admit();
  const first = new Set(entries.map(({ id }) => id));
  const unbroken = shown.some(({ id }) => first.has(id));

  return (
    <div className="space-y-4">
      {trouble && <Notice tone="warn">{trouble}</Notice>}
      <div className="relative">
        <div aria-live="polite" className="sticky top-3 z-20 flex h-0 items-start justify-center">
          {waiting.length > 0 && (
            <button
              type="button"
              onClick={admit}
              className="bg-accent text-on-accent flex items-center gap-1.5 rounded-full px-3 py-1.5 font-medium shadow-lg"
            >
              <ArrowUp className="size-4" />
              Show {countOf(waiting.length, "new entry", "new entries")}
            </button>
          )}
        </div>
        <div
          onPointerEnter={() => setPointing(true)}
          onPointerLeave={() => setPointing(false)}
          className="bg-surface overflow-clip rounded-lg border"
        >
          <EntryList
            {...list}
            entries={shown}
            freshIds={shown.map(({ id }) => id).filter((id) => !first.has(id))}
          />
          {shown.length === 0 && empty}
        </div>
      </div>
      <Pager
        path={view.path}
        query={{ ...view.query, entry: null }}
        nextCursor={unbroken ? nextCursor : null}
      />
    </div>
  );
}
