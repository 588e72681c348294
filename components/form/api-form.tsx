"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, type SubmitEvent, useEffect, useRef, useState, useTransition } from "react";
import { useCloseDialog } from "@/components/ui/dialog";
import { useToast } from "@/components/ui/toast";
import type { Method } from "@/lib/action/operation";
import { type ApiProblem, callApi } from "./call-api";
import { FormState, isAbout } from "./form-state";
import { formValues, type FormValues } from "./form-values";
import { ProblemNotice } from "./problem-notice";

export interface ApiFormProps {
  method: Method;
  /** Below `/api/v1`. */
  path: string;
  /** Fields to send besides the form's own. */
  values?: FormValues;
  /** The confirmation to show. */
  done?: string;
  /** The page to open afterwards; `{id}` stands for the answer's id. By default this page is refreshed. */
  next?: string;
  /** In place of going anywhere. */
  onDone?: (result: FormValues) => void;
  resetWhenDone?: boolean;
  className?: string;
  children: ReactNode;
}

/** Errors about a field of the form are shown beside it; what is left over is shown above. */
function leftOver(problem: ApiProblem, form: HTMLFormElement): ApiProblem | null {
  if (!problem.errors) return problem;
  const names = [...form.querySelectorAll("[name]")].map((control) => control.getAttribute("name") ?? "");
  const others = problem.errors.filter((error) => !names.some((name) => isAbout(error, name)));
  return others.length === 0
    ? null
    : { ...problem, detail: others.map(({ message }) => `${message}.`).join(" ") };
}

/** Sends its fields as JSON to a route. The server validates; what was typed stays in place. */
export function ApiForm({
  method,
  path,
  values,
  done,
  next,
  onDone,
  resetWhenDone,
  className,
  children,
}: ApiFormProps) {
  const router = useRouter();
  const toast = useToast();
  const closeDialog = useCloseDialog();
  const formRef = useRef<HTMLFormElement>(null);
  // A ref as well as state: the second click of a double click comes before the next render.
  const sending = useRef(false);
  const [busy, startTransition] = useTransition();
  const [failure, setFailure] = useState<{ problem: ApiProblem; above: ApiProblem | null } | null>(null);

  useEffect(() => {
    if (!busy) sending.current = false;
  }, [busy]);

  useEffect(() => {
    formRef.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [failure]);

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    // React passes a dialog's submit on to a form around its trigger.
    event.stopPropagation();
    if (sending.current) return;
    sending.current = true;
    const form = event.currentTarget;
    startTransition(async () => {
      const answer = await callApi<FormValues>(method, path, { ...formValues(form), ...values });
      setFailure(answer.problem ? { problem: answer.problem, above: leftOver(answer.problem, form) } : null);
      if (answer.problem) return;
      if (resetWhenDone) form.reset();
      if (done) toast(done);
      if (onDone) return onDone(answer.result);
      startTransition(() => {
        closeDialog?.();
        if (next) router.push(next.replace("{id}", String(answer.result.id)));
        router.refresh();
      });
    });
  }

  return (
    <form ref={formRef} method="post" noValidate onSubmit={submit} className={className ?? "space-y-4"}>
      <FormState value={{ busy, errors: failure?.problem.errors ?? [] }}>
        {failure?.above && <ProblemNotice problem={failure.above} />}
        {children}
      </FormState>
    </form>
  );
}
