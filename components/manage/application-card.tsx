import { ApiForm } from "@/components/form/api-form";
import { SelectField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { SubmitButton } from "@/components/form/submit-button";
import { Card } from "@/components/ui/card";
import type { LicenseView } from "@/lib/applications/license";
import { type Application, APPLICATION_NAMES, type Channel, CHANNELS } from "@/lib/platform/vocabulary";

const CHANNEL_TEXT = {
  clinical: { label: "Clinical version", hint: "Used for patients.", none: "Not chosen" },
  sandbox: { label: "Sandbox version", hint: "For tests and training.", none: "None" },
};

function VersionForm({
  siteId,
  license,
  channel,
}: {
  siteId: number;
  license: LicenseView;
  channel: Channel;
}) {
  const { label, hint, none } = CHANNEL_TEXT[channel];
  const chosen = license[channel];
  return (
    <ApiForm
      method="PUT"
      path={`/sites/${siteId}/applications/${license.application}`}
      values={{ channel }}
      done={`${label} of ${APPLICATION_NAMES[license.application]} saved`}
      className="space-y-2"
    >
      <div className="flex items-start gap-2">
        <SelectField
          name="version"
          label={label}
          hint={hint}
          as="nullable"
          defaultValue={chosen ?? ""}
          className="flex-1"
        >
          {(channel === "sandbox" || chosen === null) && <option value="">{none}</option>}
          {license.versions.map((version) => (
            <option key={version}>{version}</option>
          ))}
        </SelectField>
        <SubmitButton variant="secondary" aria-label={`Save ${channel}`} className="mt-6.5">
          Save
        </SubmitButton>
      </div>
    </ApiForm>
  );
}

interface Props {
  siteId: number;
  application: Application;
  license: LicenseView | undefined;
  staff: boolean;
}

function LicenseButton({ siteId, application, license }: Props) {
  const name = APPLICATION_NAMES[application];
  const path = `/sites/${siteId}/licenses/${application}`;
  if (!license) {
    return (
      <ApiForm method="PUT" path={path} done={`${name} licensed`}>
        <SubmitButton variant="secondary">Grant license</SubmitButton>
      </ApiForm>
    );
  }
  return (
    <FormDialog
      trigger="Revoke license"
      variant="quiet"
      title={`Revoke the license for ${name}?`}
      description="The site can no longer sign in to the application, and its choice of versions is cleared."
      method="DELETE"
      path={path}
      submit="Revoke"
      destructive
      done="License revoked"
    />
  );
}

export function ApplicationCard(props: Props) {
  const { siteId, application, license, staff } = props;
  const unlicensed = staff ? "Not licensed." : "Not licensed. Ask .decimal if your site needs it.";
  return (
    <Card
      title={APPLICATION_NAMES[application]}
      description={!license && unlicensed}
      actions={staff && <LicenseButton {...props} />}
    >
      {license && (
        <div className="grid gap-x-8 gap-y-4 sm:grid-cols-2">
          {CHANNELS.map((channel) => (
            <VersionForm key={channel} siteId={siteId} license={license} channel={channel} />
          ))}
        </div>
      )}
    </Card>
  );
}
