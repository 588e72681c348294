"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { ApiForm } from "@/components/form/api-form";
import { Choice, ChoiceGroup } from "@/components/form/choices";
import { SelectField, TextField } from "@/components/form/field";
import { SubmitButton } from "@/components/form/submit-button";
import { Button } from "@/components/ui/button";
import { Dialog, useCloseDialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import type { TokenScope } from "@/lib/auth/token-scopes";
import { PERMISSION_DESCRIPTIONS } from "@/lib/platform/vocabulary";

export interface TokenChoices {
  /** The route of the tokens, below `/api/v1`. */
  path: string;
  scopes: readonly TokenScope[];
}

const HINTS: Record<TokenScope, string> = {
  order: PERMISSION_DESCRIPTIONS.order,
  manage: "Change site info, application versions and users",
  audit: PERMISSION_DESCRIPTIONS.audit,
  staff: "All of the above, and the staff-only routes: accounts, licenses and order status",
};

function Secret({ secret }: { secret: string }) {
  const close = useCloseDialog();
  const [copyLabel, setCopyLabel] = useState("Copy");
  async function copy() {
    try {
      await navigator.clipboard.writeText(secret);
      setCopyLabel("Copied");
    } catch {
      setCopyLabel("Copy it by hand");
    }
  }
  return (
    <div className="space-y-4">
      <Notice tone="warn">Copy the token now. Direct keeps only its hash, and cannot show it again.</Notice>
      <output aria-label="Token" className="bg-sunken block rounded-md p-3 font-mono break-all select-all">
        {secret}
      </output>
      <div className="flex justify-end gap-2">
        <Button autoFocus variant="primary" onClick={copy}>
          {copyLabel}
        </Button>
        <Button onClick={close ?? undefined}>Done</Button>
      </div>
    </div>
  );
}

/** The secret lives in this component alone, so closing the dialog forgets it. */
function TokenForm({ path, scopes }: TokenChoices) {
  const router = useRouter();
  const [secret, setSecret] = useState<string | null>(null);
  if (secret) return <Secret secret={secret} />;
  return (
    <ApiForm
      method="POST"
      path={path}
      onDone={(token) => {
        setSecret(String(token.secret));
        router.refresh();
      }}
    >
      <TextField name="name" label="Name" hint="Every entry that the token causes shows this name." />
      <ChoiceGroup name="scopes" legend="Scopes">
        {scopes.map((scope) => (
          <Choice key={scope} type="checkbox" name="scopes" value={scope} label={scope} hint={HINTS[scope]} />
        ))}
      </ChoiceGroup>
      <SelectField name="expiresInDays" label="Expires after" as="number" defaultValue={90}>
        {[7, 30, 90, 365].map((days) => (
          <option key={days} value={days}>
            {days} days
          </option>
        ))}
      </SelectField>
      <div className="flex justify-end pt-2">
        <SubmitButton>Create token</SubmitButton>
      </div>
    </ApiForm>
  );
}

export function CreateTokenDialog(choices: TokenChoices) {
  return (
    <Dialog
      trigger="New token"
      variant="primary"
      title="New API token"
      description="It acts in your name, and never does more than you may. It cannot see patient fields."
    >
      <TokenForm {...choices} />
    </Dialog>
  );
}
