"use client";

import { LoaderCircle } from "lucide-react";
import type { ComponentProps } from "react";
import { buttonStyle, type ButtonVariant } from "./button-style";
import { useHydrated } from "./use-hydrated";

interface Props extends ComponentProps<"button"> {
  variant?: ButtonVariant;
  busy?: boolean;
}

/** Disabled until scripts run: before that a click would be lost, and a form would post itself. */
export function Button({ variant, busy, disabled, className, children, ...props }: Props) {
  const hydrated = useHydrated();
  return (
    <button
      type="button"
      {...props}
      disabled={!hydrated || disabled}
      // Not `disabled`, which would drop the keyboard's focus.
      aria-disabled={busy ? true : undefined}
      data-unavailable={disabled || busy ? "" : undefined}
      className={buttonStyle(variant, className)}
    >
      {busy && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}
