"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { ApiForm } from "@/components/form/api-form";
import { Choice, ChoiceGroup } from "@/components/form/choices";
import { SelectField, TextAreaField, TextField } from "@/components/form/field";
import type { FormValues } from "@/components/form/form-values";
import { ShownOnce } from "@/components/form/shown-once";
import { SubmitButton } from "@/components/form/submit-button";
import { Button } from "@/components/ui/button";
import { Dialog, useCloseDialog } from "@/components/ui/dialog";
import { KIND_LABELS } from "./kinds";

const ADDRESS_FIELDS = {
  webhook: { label: "URL", hint: "Starts with https://. Only its host is shown again." },
  syslog: { label: "Host and port", hint: "Such as logs.example.org:6514" },
};

function DestinationForm({ siteId }: { siteId: number }) {
  const router = useRouter();
  const close = useCloseDialog() ?? undefined;
  const [kind, setKind] = useState<keyof typeof KIND_LABELS>("webhook");
  const [secret, setSecret] = useState<string>();
  if (secret) {
    return (
      <ShownOnce label="Signing secret" secret={secret}>
        Copy the signing secret into your receiver now. It is not shown again.
      </ShownOnce>
    );
  }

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
