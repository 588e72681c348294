import { useEffect, useEffectEvent } from "react";

/** Single keys, except while the reader types or another dialog is open. */
export function useShortcuts(actions: Record<string, (() => void) | undefined>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const busy = "input, textarea, select, [role=menu], [role=dialog][data-state]";
    if (event.target instanceof Element && event.target.closest(busy)) return;
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
}
