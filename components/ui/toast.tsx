"use client";

import { CircleCheck } from "lucide-react";
import { createContext, type ReactNode, use, useEffect, useState } from "react";

const SHOWN_MS = 5000;

const ToastContext = createContext<(message: string) => void>(() => undefined);

/** Confirms that something worked. Errors never go here: they stay on the page, beside their cause. */
export function useToast(): (message: string) => void {
  return use(ToastContext);
}

export function Toasts({ children }: { children: ReactNode }) {
  const [toast, setToast] = useState<{ message: string } | null>(null);
  const [show] = useState(() => (message: string) => setToast({ message }));
  useEffect(() => {
    const timer = setTimeout(() => setToast(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  return (
    <ToastContext value={show}>
      {children}
      <div
        role="status"
        aria-live="polite"
        className="pointer-events-none fixed inset-x-4 bottom-4 z-50 flex justify-center print:hidden"
      >
        {toast && (
          <p className="bg-ink text-surface flex items-center gap-2 rounded-lg px-4 py-2.5 shadow-lg">
            <CircleCheck className="size-4 shrink-0" />
            {toast.message}
          </p>
        )}
      </div>
    </ToastContext>
  );
}
