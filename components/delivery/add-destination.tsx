"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { ApiForm } from "@/components/form/api-form";
import { Choice, ChoiceGroup } from "@/components/form/choices";
import { SelectField, TextAreaField, TextField } from "@/components/form/field";
import type { FormValues } from "@/components/form/form-values";
import { SubmitButton } from "@/components/form/submit-button";
import { CodeBlock } from "@/components/integrity/code-block";
import { Button } from "@/components/ui/button";
import { Dialog, useCloseDialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { KIND_LABELS } from "./kinds";

const ADDRESS_FIELDS = {
  webhook: { label: "URL", hint: "Starts with https://. Only its host is shown again." },
  syslog: { label: "Host and port", hint: "Such as logs.example.org:6514" },
};

function SigningSecret({ secret, onDone }: { secret: string; onDone?: () => void }) {
  return (
    <div className="space-y-4">
      <Notice tone="warn">Copy the signing secret into your receiver now. It is not shown again.</Notice>
      <div className="select-all">
        <CodeBlock>{secret}</CodeBlock>
      </div>
      <div className="flex justify-end">
        <Button variant="primary" autoFocus onClick={onDone}>
          Done
        </Button>
      </div>
    </div>
  );
}

function DestinationForm({ siteId }: { siteId: number }) {
  const router = useRouter();
  const close = useCloseDialog() ?? undefined;
  const [kind, setKind] = useState<keyof typeof KIND_LABELS>("webhook");
  const [secret, setSecret] = useState<string>();
  if (secret) return <SigningSecret secret={secret} onDone={close} />;

  function added({ signingSecret }: FormValues) {
    router.refresh();
    if (typeof signingSecret === "string") setSecret(signingSecret);
    else close?.();
  }
  return (
    <ApiForm method="POST" path={`/sites/${siteId}/destinations`} done="Destination added" onDone={added}>
      <TextField name="name" label="Name" />
      <ChoiceGroup name="kind" legend="Send by">
        {(["webhook", "syslog"] as const).map((value) => (
          <Choice
            key={value}
            type="radio"
            name="kind"
            value={value}
            label={KIND_LABELS[value]}
            checked={kind === value}
            onChange={() => setKind(value)}
          />
        ))}
      </ChoiceGroup>
      <TextField name="address" autoCapitalize="none" spellCheck={false} {...ADDRESS_FIELDS[kind]} />
      <TextAreaField
        name="certificate"
        label="Certificate authority"
        as="optional"
        optional
        rows={2}
        spellCheck={false}
        hint="In PEM form. Needed only if the receiver's certificate is your own rather than a public authority's."
      />
      <SelectField name="start" label="Start with">
        <option value="now">New entries</option>
        <option value="beginning">The whole log, from its first entry</option>
      </SelectField>
      <div className="flex flex-wrap justify-end gap-2 pt-2">
        <Button onClick={close}>Cancel</Button>
        <SubmitButton>Start sending</SubmitButton>
      </div>
    </ApiForm>
  );
}

export function AddDestination({ siteId }: { siteId: number }) {
  return (
    <Dialog
      trigger={
        <>
          <Plus />
          Add destination
        </>
      }
      variant="primary"
      title="Add a destination"
      description="It gets this site's entries for as long as you may manage and audit the site."
    >
      <DestinationForm siteId={siteId} />
    </Dialog>
  );
}
