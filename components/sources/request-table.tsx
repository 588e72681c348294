import { FileSearch } from "lucide-react";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { RequestView } from "@/lib/monitoring/releases/request";

const STATUSES = {
  pending: ["warn", "Waiting"],
  released: ["good", "Released"],
  declined: ["neutral", "Declined"],
} as const;

export function RequestStatus({ status }: Pick<RequestView, "status">) {
  const [tone, label] = STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}

export function RequestTable({ requests, path }: { requests: RequestView[]; path: string }) {
  return (
    <Table
      label="Requests"
      rows={requests}
      rowKey={({ id }) => id}
      empty={<EmptyState icon={FileSearch} title="No requests" />}
      columns={[
        { header: "Request", cell: ({ id }) => <Link href={`${path}/${id}`}>Request {id}</Link> },
        {
          header: "About",
          cell: ({ subjectName, siteName }) => (siteName ? `${subjectName} at ${siteName}` : subjectName),
        },
        { header: "Asked by", cell: ({ requesterName }) => requesterName },
        { header: "Asked", cell: ({ requestedAt }) => <Time value={requestedAt} /> },
        { header: "Status", cell: ({ status }) => <RequestStatus status={status} /> },
      ]}
    />
  );
}
