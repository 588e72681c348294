"use client";

import { type ComponentProps, type ReactNode, useId } from "react";
import { FieldMessage } from "./field";
import { useFieldError } from "./form-state";

interface ChoiceProps extends ComponentProps<"input"> {
  type: "checkbox" | "radio";
  label: string;
  hint?: ReactNode;
}

/** A checkbox or a radio button, with its label. */
export function Choice({ label, hint, ...input }: ChoiceProps) {
  const id = useId();
  return (
    <div className="flex gap-2.5">
      <input
        {...input}
        id={id}
        aria-describedby={hint ? `${id}-hint` : undefined}
        className="accent-accent mt-0.5 size-4 shrink-0"
      />
      <div className="min-w-0">
        <label htmlFor={id} className="font-medium wrap-anywhere">
          {label}
        </label>
        {hint && (
          <div id={`${id}-hint`} className="text-muted">
            {hint}
          </div>
        )}
      </div>
    </div>
  );
}

/** The choices of one field, and the server's word on it. */
export function ChoiceGroup({
  name,
  legend,
  children,
}: {
  name: string;
  legend: string;
  children: ReactNode;
}) {
  const id = useId();
  const error = useFieldError(name);
  return (
    <fieldset aria-describedby={error && id} className="min-w-0">
      <legend className="mb-2 font-medium">{legend}</legend>
      <div className="space-y-2.5">{children}</div>
      <FieldMessage id={id} error={error} hint={null} />
    </fieldset>
  );
}
