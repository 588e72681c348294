import { useSyncExternalStore } from "react";

const never = () => () => undefined;

/** False in the server's HTML, true once scripts handle events. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
