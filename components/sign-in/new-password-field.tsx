"use client";

import { useState } from "react";
import { Choice } from "@/components/form/choices";
import { TextField } from "@/components/form/field";
import { PASSWORD_RULE } from "@/lib/platform/vocabulary";

export function NewPasswordField({ name = "newPassword", label = "New password" }) {
  const [shown, setShown] = useState(false);
  return (
    <div className="space-y-2.5">
      <TextField
        name={name}
        label={label}
        hint={PASSWORD_RULE}
        type={shown ? "text" : "password"}
        autoComplete="new-password"
        spellCheck={false}
      />
      <Choice type="checkbox" label="Show what I type" checked={shown} onChange={() => setShown(!shown)} />
    </div>
  );
}
