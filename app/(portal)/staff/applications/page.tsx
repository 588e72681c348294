import { AppWindow } from "lucide-react";
import { TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import { read } from "@/lib/action/page";
import { listApplications } from "@/lib/applications/read-applications";
import { countOf } from "@/lib/platform/format";
import { type Application, APPLICATION_NAMES } from "@/lib/platform/vocabulary";

export const metadata = { title: "Applications" };

function PublishDialog({ application }: { application: Application }) {
  return (
    <FormDialog
      trigger="Publish version"
      title={`Publish a version of ${APPLICATION_NAMES[application]}`}
      description="Licensed sites can then choose it. No site's version changes by itself."
      method="POST"
      path={`/applications/${application}/versions`}
      submit="Publish"
      done="Version published"
    >
      <TextField name="version" label="Version" hint="For example 5.4.5." />
    </FormDialog>
  );
}

export default async function ApplicationsPage() {
  const { applications } = await read(listApplications, {});
  return (
    <>
      <PageHeader
        title="Applications"
        description="Publish versions here. License an application from a site's Applications tab, under Manage."
      />
      <div className="grid items-start gap-5 xl:grid-cols-2">
        {applications.map(({ application, versions }) => (
          <Card
            key={application}
            flush
            title={APPLICATION_NAMES[application]}
            actions={<PublishDialog application={application} />}
          >
            <Table
              label={`Versions of ${APPLICATION_NAMES[application]}`}
              rows={versions}
              rowKey={({ version }) => version}
              columns={[
                { header: "Version", cell: ({ version }) => version, className: "font-medium" },
                { header: "Published", cell: ({ publishedAt }) => <Time value={publishedAt} /> },
                { header: "Clinical at", cell: ({ clinicalSites }) => countOf(clinicalSites, "site") },
              ]}
              empty={<EmptyState icon={AppWindow} title="No version is published yet" />}
            />
          </Card>
        ))}
      </div>
    </>
  );
}
