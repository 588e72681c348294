"use client";

import { type SubmitEvent, useState } from "react";
import { ApiForm } from "@/components/form/api-form";
import { TextField } from "@/components/form/field";
import { FormState } from "@/components/form/form-state";
import { formValues } from "@/components/form/form-values";
import { SubmitButton } from "@/components/form/submit-button";
import { Button } from "@/components/ui/button";
import { href } from "@/components/ui/href";
import { usesAuth0 } from "@/lib/platform/vocabulary";

interface Props {
  returnTo: string;
  auth0: boolean;
}

function UsernameStep({
  returnTo,
  auth0,
  typed,
  onLegacy,
}: Props & { typed: string; onLegacy: (username: string) => void }) {
  const [message, setMessage] = useState<string | null>(null);

  // Decided by the shape of the name alone, so this step tells nobody which accounts exist.
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const username = String(formValues(event.currentTarget).username).trim();
    if (username === "") setMessage("Enter your username or e-mail address");
    else if (!usesAuth0(username)) onLegacy(username);
    else if (auth0) window.location.assign(href("/auth/login", { login_hint: username, returnTo }));
    else setMessage("Sign-in by e-mail address needs Auth0, which is not set up here. Use a legacy username");
  }

  return (
    <form method="post" onSubmit={submit} className="space-y-4">
      <FormState value={{ busy: false, errors: message ? [{ field: "username", message }] : [] }}>
        <TextField
          name="username"
          label="Username"
          hint={
            auth0
              ? "Your e-mail address, or your legacy username."
              : "Only legacy usernames can sign in here: Auth0 is not set up."
          }
          defaultValue={typed}
          autoComplete="username"
          autoCapitalize="none"
          spellCheck={false}
          autoFocus
        />
        <SubmitButton className="w-full">Continue</SubmitButton>
      </FormState>
    </form>
  );
}

export function SignInForm(props: Props) {
  const [{ username, chosen }, setStep] = useState({ username: "", chosen: false });
  if (!chosen)
    return (
      <UsernameStep
        {...props}
        typed={username}
        onLegacy={(username) => setStep({ username, chosen: true })}
      />
    );

  return (
    <ApiForm
      method="POST"
      path="/auth/session"
      values={{ username }}
      onDone={() => window.location.assign(props.returnTo)}
    >
      <div className="bg-sunken flex items-center justify-between rounded-md pl-3">
        <span className="truncate font-medium">{username}</span>
        <Button variant="quiet" onClick={() => setStep({ username, chosen: false })}>
          Change
        </Button>
      </div>
      {/* For password managers, which look for the username beside the password. */}
      <input hidden readOnly autoComplete="username" value={username} />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" autoFocus />
      <SubmitButton className="w-full">Sign in</SubmitButton>
      <p className="text-muted text-xs">Forgotten it? .decimal can mail you a link to choose a new one.</p>
    </ApiForm>
  );
}
