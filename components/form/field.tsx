"use client";

import { type ComponentProps, type ReactNode, useId } from "react";
import { useFieldError } from "./form-state";
import type { Conversion } from "./form-values";

interface FieldProps {
  name: string;
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  as?: Conversion;
  className?: string;
}

export function FieldMessage({
  id,
  error,
  hint,
}: {
  id: string;
  error: string | undefined;
  hint: ReactNode;
}) {
  if (!error && !hint) return null;
  return (
    <p
      id={id}
      role={error ? "alert" : undefined}
      className={error ? "text-bad mt-1.5" : "text-muted mt-1.5 text-xs"}
    >
      {error ?? hint}
    </p>
  );
}

/** Splits a field's props into its frame (label, hint, error) and what the control itself gets. */
function useField<Rest>({ name, label, hint, optional, as, className, ...rest }: FieldProps & Rest) {
  const id = useId();
  const error = useFieldError(name);
  const control = {
    ...rest,
    id,
    name,
    className: "control",
    "data-as": as,
    "aria-invalid": error ? true : undefined,
    "aria-describedby": error || hint ? `${id}-message` : undefined,
  };
  const frame = (element: ReactNode) => (
    <div className={className}>
      <label htmlFor={id} className="mb-1.5 block font-medium">
        {label}
        {optional && <span className="text-muted font-normal"> (optional)</span>}
      </label>
      {element}
      <FieldMessage id={`${id}-message`} error={error} hint={hint} />
    </div>
  );
  return { control, frame };
}

export function TextField(props: FieldProps & ComponentProps<"input">) {
  const { control, frame } = useField(props);
  return frame(<input autoComplete="off" {...control} />);
}

export function TextAreaField(props: FieldProps & ComponentProps<"textarea">) {
  const { control, frame } = useField(props);
  return frame(<textarea rows={3} {...control} />);
}

export function SelectField(props: FieldProps & ComponentProps<"select">) {
  const { control, frame } = useField(props);
  return frame(<select {...control} />);
}
