import { pageQuery, type PageProps, pathId } from "@/app/page-props";
import { ApiForm } from "@/components/form/api-form";
import { Choice } from "@/components/form/choices";
import { SubmitButton } from "@/components/form/submit-button";
import { DesktopImporter } from "@/components/sources/desktop-importer";
import { ImportTable } from "@/components/sources/import-table";
import { MrnSearch } from "@/components/sources/mrn-search";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { read, viewer } from "@/lib/action/page";
import { isAllowed } from "@/lib/auth/permissions";
import { getSite } from "@/lib/sites/read-sites";
import { getImportSettings } from "@/lib/sources/desktop/import-settings";
import { listImports } from "@/lib/sources/desktop/read-imports";

export const metadata = { title: "Desktop logs" };

export default async function ImportsPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const { posted, cursor } = await pageQuery(props);
  const { imports, nextCursor } = await read(listImports, { siteId, posted, cursor });
  const [{ timeZone }, { discardPatientFields }, caller] = await Promise.all([
    read(getSite, { siteId }),
    read(getImportSettings, { siteId }),
    viewer(),
  ]);
  const path = `/sites/${siteId}/imports`;
  return (
    <>
      <PageHeader
        title="Desktop logs"
        description="Bring the logs of p.d, decimal3D and decimal eRT into the site's log."
      />
      <Card
        title="Import a log"
        description={`Rows that were imported before add nothing. Patient fields are ${discardPatientFields ? "discarded" : "stored encrypted"}.`}
      >
        <DesktopImporter siteId={siteId} timeZone={timeZone} />
      </Card>
      {isAllowed(caller, "patients", siteId) && (
        <Card
          title="Who touched this MRN?"
          description="Searches every application's imported entries. Each search is logged."
        >
          <MrnSearch siteId={siteId} timeZone={timeZone} />
        </Card>
      )}
      <Tabs
        label="History"
        tabs={[
          { href: path, label: "Imported files", current: posted !== "true" },
          { href: `${path}?posted=true`, label: "Sent by applications", current: posted === "true" },
        ]}
      />
      <Card flush>
        <ImportTable siteId={siteId} timeZone={timeZone} imports={imports} />
      </Card>
      <Pager path={path} query={{ posted, cursor }} nextCursor={nextCursor} />
      {isAllowed(caller, "manage", siteId) && (
        <Card title="Patient fields">
          <ApiForm method="PUT" path={`/sites/${siteId}/log-import-settings`} done="Choice saved">
            <Choice
              type="checkbox"
              name="discardPatientFields"
              label="Discard patient fields at import"
              hint="Later imports then keep no patient name, MRN, plan or beam name, and cannot be searched by MRN. Earlier ones stay as they are."
              defaultChecked={discardPatientFields}
            />
            <SubmitButton variant="secondary">Save</SubmitButton>
          </ApiForm>
        </Card>
      )}
    </>
  );
}
