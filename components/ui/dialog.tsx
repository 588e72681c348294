"use client";

import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { createContext, type ReactNode, use, useState } from "react";
import { Button } from "./button";
import type { ButtonVariant } from "./button-style";

const CloseContext = createContext<(() => void) | null>(null);

/** Null outside a dialog. */
export function useCloseDialog(): (() => void) | null {
  return use(CloseContext);
}

export interface DialogProps {
  /** What the button that opens it shows. */
  trigger: ReactNode;
  /** Its name for screen readers, where several buttons show the same word. */
  triggerLabel?: string;
  variant?: ButtonVariant;
  title: string;
  description: ReactNode;
  children: ReactNode;
}

export function Dialog({ trigger, triggerLabel, variant, title, description, children }: DialogProps) {
  const [open, setOpen] = useState(false);
  return (
    <Radix.Root open={open} onOpenChange={setOpen}>
      <Radix.Trigger asChild>
        <Button variant={variant} aria-label={triggerLabel}>
          {trigger}
        </Button>
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Overlay className="bg-veil fixed inset-0 z-40 grid place-items-center overflow-y-auto p-4">
          <Radix.Content
            // A stray click must not throw away what was typed.
            onInteractOutside={(event) => event.preventDefault()}
            className="bg-surface relative w-full max-w-lg min-w-0 rounded-xl border p-5 shadow-xl sm:p-6"
          >
            <Radix.Title className="pr-8 text-lg font-semibold wrap-anywhere">{title}</Radix.Title>
            <Radix.Description className="text-muted mt-1 mb-5 wrap-anywhere">
              {description}
            </Radix.Description>
            <CloseContext value={() => setOpen(false)}>{children}</CloseContext>
            <Radix.Close
              aria-label="Close"
              className="text-muted hover:bg-sunken absolute top-4 right-4 rounded-md p-2"
            >
              <X className="size-4" />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
