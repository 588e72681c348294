import { type PageProps, pageQuery } from "@/app/page-props";
import { DiagnosticsTable } from "@/components/staff/diagnostics-table";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { read } from "@/lib/action/page";
import { listDiagnostics } from "@/lib/applications/read-diagnostics";

export const metadata = { title: "Diagnostics" };

export default async function DiagnosticsPage(props: PageProps) {
  const { licenses } = await read(listDiagnostics, {});
  const astray = licenses.filter(({ lastLogin }) => lastLogin?.match === "other");
  const onlyAstray = (await pageQuery(props)).match === "other";
  const tabs = [
    { href: "/staff/diagnostics", label: "All", current: !onlyAstray, count: licenses.length },
    {
      href: "/staff/diagnostics?match=other",
      label: "Not on a chosen version",
      current: onlyAstray,
      count: astray.length,
    },
  ];
  return (
    <>
      <PageHeader
        title="Diagnostics"
        description="Who last signed in to each application at each site, and with which version."
      />
      <Tabs label="Diagnostics" tabs={tabs} />
      <Card flush>
        <DiagnosticsTable
          licenses={onlyAstray ? astray : licenses}
          empty={onlyAstray ? "Every last sign-in used a chosen version" : "No site has a license yet"}
        />
      </Card>
    </>
  );
}
