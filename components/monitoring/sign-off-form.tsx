import { ApiForm } from "@/components/form/api-form";
import { Choice, ChoiceGroup } from "@/components/form/choices";
import { TextAreaField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { SubmitButton } from "@/components/form/submit-button";
import { Card } from "@/components/ui/card";
import type { Findings } from "@/lib/monitoring/reviews/report";
import { ReviewMembers } from "./review-members";

interface Props {
  findings: Findings;
  reviewer: string;
  mayRemove: boolean;
}

export function SignOffForm({ findings, reviewer, mayRemove }: Props) {
  const { siteId, afterSequence, throughSequence } = findings;
  const decision = ({ userId, name, dormant, status }: Findings["members"][number]) => (
    <div className="flex items-center gap-4">
      {/* Whoever may not need their access any more is not kept by default. */}
      <Choice
        type="checkbox"
        name="keep"
        value={userId}
        data-as="number"
        defaultChecked={!dormant && status !== "disabled"}
        label="Keep"
        aria-label={`Keep ${name}`}
      />
      {mayRemove && (
        <FormDialog
          trigger="Remove"
          triggerLabel={`Remove ${name}`}
          title={`Remove ${name}?`}
          description="They lose access to this site at once. The removal becomes part of this review."
          method="DELETE"
          path={`/sites/${siteId}/users/${userId}`}
          submit="Remove"
          destructive
          done={`${name} removed`}
        />
      )}
    </div>
  );
  return (
    <ApiForm
      method="POST"
      path={`/sites/${siteId}/reviews`}
      values={{ afterSequence, throughSequence }}
      next={`/sites/${siteId}/reviews/{id}`}
      done="Review signed"
      className="space-y-5"
    >
      <ReviewMembers findings={findings} decision={decision} />
      <Card title="Sign off">
        <div className="max-w-2xl space-y-4">
          <TextAreaField
            name="notes"
            label="Notes"
            optional
            hint="What you looked into, and what you found. They go into the log for good: keep patients' names out."
          />
          <ChoiceGroup name="keep" legend={`I, ${reviewer}, have reviewed this period and who has access.`}>
            <p className="text-muted">
              A signed review cannot be changed.
              {!mayRemove && " Anyone whom you do not keep is marked for a manager to remove."}
            </p>
          </ChoiceGroup>
          <SubmitButton>Sign the review</SubmitButton>
        </div>
      </Card>
    </ApiForm>
  );
}
