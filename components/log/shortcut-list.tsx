"use client";

import { useRef } from "react";
import { useShortcuts } from "./use-shortcuts";

const HELP = {
  Keys: {
    "/": "Search",
    j: "Older entry",
    k: "Newer entry",
    Enter: "Open the entry",
    Esc: "Close it",
    "?": "This help",
  },
  Searches: {
    "dana 5.4.5": "Both, by the start of a word",
    'user:"Dana Reyes"': "A whole name or username",
    "outcome:failure,denied": "Either one",
    "-category:Login": "Leave these out",
    "ip:192.0.2.0/24": "A whole network",
  },
};

export function ShortcutList() {
  const summary = useRef<HTMLElement>(null);
  useShortcuts({
    "?": () => {
      summary.current?.click();
      summary.current?.parentElement?.scrollIntoView({ block: "nearest" });
    },
  });
  return (
    <details className="text-muted print:hidden">
      <summary ref={summary} className="w-fit py-1 text-xs">
        Keyboard shortcuts and search tips
      </summary>
      <div className="mt-2 grid gap-x-8 gap-y-3 sm:grid-cols-2">
        {Object.entries(HELP).map(([title, lines]) => (
          <dl key={title} className="space-y-1.5">
            {Object.entries(lines).map(([keys, meaning]) => (
              <div key={keys} className="flex flex-wrap gap-x-3">
                <dt>
                  <kbd className="bg-surface text-ink rounded border px-1.5 py-0.5 text-xs">{keys}</kbd>
                </dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        ))}
      </div>
    </details>
  );
}
