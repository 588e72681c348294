import { MonitorCheck, TriangleAlert } from "lucide-react";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { Diagnosis } from "@/lib/applications/read-diagnostics";
import { APPLICATION_NAMES } from "@/lib/platform/vocabulary";

function VersionUsed({ lastLogin }: Pick<Diagnosis, "lastLogin">) {
  if (!lastLogin?.version) return <span className="text-muted">{lastLogin ? "Not reported" : "None"}</span>;
  return (
    <span className="flex flex-wrap items-center gap-x-2">
      {lastLogin.version}
      {lastLogin.match === "sandbox" && <Badge tone="accent">Sandbox</Badge>}
      {lastLogin.match === "other" && (
        <Badge tone="warn">
          <TriangleAlert />
          Not chosen
        </Badge>
      )}
    </span>
  );
}

function LastLogin({ siteId, lastLogin }: Pick<Diagnosis, "siteId" | "lastLogin">) {
  if (!lastLogin) return <span className="text-muted">Nobody yet</span>;
  return (
    <>
      <Link href={`/sites/${siteId}/log?event=integration.application_login&user=${lastLogin.userId}`}>
        {lastLogin.userName}
      </Link>
      <p className="text-muted">
        <Time value={lastLogin.signedInAt} />
      </p>
    </>
  );
}

export function DiagnosticsTable({ licenses, empty }: { licenses: Diagnosis[]; empty: string }) {
  return (
    <Table
      label="Last sign-ins"
      rows={licenses}
      rowKey={({ siteId, application }) => `${siteId} ${application}`}
      empty={<EmptyState icon={MonitorCheck} title={empty} />}
      columns={[
        {
          header: "Site",
          cell: ({ siteId, siteName }) => (
            <Link href={`/sites/${siteId}/manage/applications`}>{siteName}</Link>
          ),
        },
        { header: "Application", cell: ({ application }) => APPLICATION_NAMES[application] },
        {
          header: "Chosen",
          cell: ({ clinical, sandbox }) => (
            <>
              {clinical ?? "None"}
              {sandbox && <p className="text-muted">Sandbox {sandbox}</p>}
            </>
          ),
        },
        { header: "Version used", cell: ({ lastLogin }) => <VersionUsed lastLogin={lastLogin} /> },
        {
          header: "Last sign-in",
          cell: ({ siteId, lastLogin }) => <LastLogin siteId={siteId} lastLogin={lastLogin} />,
        },
      ]}
    />
  );
}
