import { createContext, use } from "react";
import type { FieldError } from "@/lib/action/problem";

export const FormState = createContext<{ busy: boolean; errors: FieldError[] }>({ busy: false, errors: [] });

/** An error about `extraRecipients.2` belongs to the field `extraRecipients`. */
export function isAbout(error: FieldError, name: string): boolean {
  return error.field === name || error.field.startsWith(`${name}.`);
}

function withPosition({ field, message }: FieldError): string {
  const position = /\.(\d+)$/.exec(field)?.[1];
  return position === undefined ? message : `Entry ${Number(position) + 1}: ${message}`;
}

/** What the server said about a field of the surrounding form. */
export function useFieldError(name: string): string | undefined {
  const errors = use(FormState).errors.filter((error) => isAbout(error, name));
  return errors.length === 0 ? undefined : `${errors.map(withPosition).join(". ")}.`;
}
