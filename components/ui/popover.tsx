"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { buttonStyle } from "./button-style";

/** A `details` element, so that it opens before scripts load. They add closing by Escape and by a click. */
export function Popover({ trigger, children }: { trigger: ReactNode; children: ReactNode }) {
  const ref = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    function dismiss(event: MouseEvent | KeyboardEvent) {
      const details = ref.current;
      if (!details?.open || !(event.target instanceof Element)) return;
      const inside = details.contains(event.target);
      if ("key" in event ? event.key !== "Escape" : inside && !event.target.closest("a")) return;
      details.open = false;
      if (inside) details.querySelector("summary")?.focus();
    }
    const listening = new AbortController();
    document.addEventListener("click", dismiss, listening);
    document.addEventListener("keydown", dismiss, listening);
    return () => listening.abort();
  }, []);

  return (
    <details ref={ref} className="sm:relative">
      <summary className={buttonStyle("secondary", "list-none")}>{trigger}</summary>
      <div className="bg-surface absolute z-30 mt-1 rounded-lg border p-1.5 shadow-lg max-sm:inset-x-4 sm:right-0 sm:w-80">
        {children}
      </div>
    </details>
  );
}
