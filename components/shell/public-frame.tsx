import type { ReactNode } from "react";
import { Logo } from "./logo";

/** For pages that someone sees before signing in. */
export function PublicFrame({ children }: { children: ReactNode }) {
  return (
    <main className="mx-auto flex w-full max-w-md flex-1 flex-col items-center gap-6 px-4 pt-[12vh] pb-10">
      <Logo />
      <div className="bg-surface w-full space-y-5 rounded-xl border p-6 sm:p-8">{children}</div>
    </main>
  );
}
