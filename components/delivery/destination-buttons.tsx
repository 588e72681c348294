import { ApiForm } from "@/components/form/api-form";
import { TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { SubmitButton } from "@/components/form/submit-button";
import type { DestinationView } from "@/lib/monitoring/delivery/destination";

export function DestinationButtons({
  siteId,
  destination,
}: {
  siteId: number;
  destination: DestinationView;
}) {
  const { id, name, status } = destination;
  const path = `/sites/${siteId}/destinations/${id}`;
  const stopped = status === "paused" || status === "suspended";
  return (
    <div className="flex flex-wrap items-end gap-2">
      <ApiForm method="POST" path={`${path}/tests`}>
        <SubmitButton variant="secondary">Send test</SubmitButton>
      </ApiForm>
      <ApiForm
        method="PUT"
        path={`${path}/paused`}
        values={{ paused: !stopped }}
        done={stopped ? "Resumed" : "Paused"}
      >
        <SubmitButton variant="secondary">{stopped ? "Resume" : "Pause"}</SubmitButton>
      </ApiForm>
      <FormDialog
        trigger="Replay"
        title={`Send entries to ${name} again`}
        description="Everything from this entry on is sent again, in order."
        method="POST"
        path={`${path}/replays`}
        submit="Send again"
        done="The entries will be sent again"
      >
        <TextField
          name="fromSequence"
          label="From sequence number"
          type="number"
          as="number"
          min={1}
          defaultValue={1}
        />
      </FormDialog>
      <FormDialog
        trigger="Remove"
        variant="danger"
        title={`Remove ${name}?`}
        description="It gets no more entries. The log itself is not affected."
        method="DELETE"
        path={path}
        submit="Remove destination"
        done="Destination removed"
        destructive
      />
    </div>
  );
}
