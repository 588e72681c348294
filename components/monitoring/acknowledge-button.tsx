import { TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import type { AlertView } from "@/lib/monitoring/alerts/alert";

export function AcknowledgeButton({ alert }: { alert: Pick<AlertView, "id" | "label" | "message"> }) {
  return (
    <FormDialog
      trigger="Acknowledge"
      triggerLabel={`Acknowledge alert ${alert.id}`}
      title={alert.label}
      description={`${alert.message}.`}
      method="POST"
      path={`/alerts/${alert.id}/acknowledgement`}
      submit="Acknowledge"
      done="Alert acknowledged"
    >
      <TextField
        name="note"
        label="What did you find?"
        hint="This goes into the log for good. Keep patients' names out of it."
      />
    </FormDialog>
  );
}
