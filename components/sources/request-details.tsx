import { ScrollText } from "lucide-react";
import { TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { EntryList } from "@/components/log/entry-list";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Facts } from "@/components/ui/facts";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { read, viewer } from "@/lib/action/page";
import { getRequest, listRequestedEntries } from "@/lib/monitoring/releases/read-requests";
import type { RequestView } from "@/lib/monitoring/releases/request";
import { formatTime } from "@/lib/platform/format";
import { EASTERN } from "@/lib/platform/time";
import { RequestStatus } from "./request-table";

function Decision({ request: { id, requesterName }, asOf }: { request: RequestView; asOf: string }) {
  const note = <TextField name="note" label="Note to the requester" optional />;
  const form = (verb: string, path: string) =>
    ({
      trigger: verb,
      title: `${verb} request ${id}?`,
      method: "POST",
      path: `/auth0-requests/${id}/${path}`,
      submit: verb,
    }) as const;
  return (
    <>
      <FormDialog
        {...form("Decline", "decline")}
        description={`${requesterName} will see your note, and no entry.`}
        done="Request declined"
      >
        {note}
      </FormDialog>
      <FormDialog
        {...form("Release", "release")}
        variant="primary"
        description={`${requesterName} will get the entries listed here, and none that arrive later.`}
        values={{ asOf }}
        done="Entries released"
      >
        {note}
      </FormDialog>
    </>
  );
}

function factsOf(request: RequestView) {
  const time = (value: string | number) => formatTime(new Date(value), EASTERN);
  return {
    About: request.subjectName,
    Site: request.siteName,
    Period: request.spans
      .map(({ since, before }) => `${time(since)} to ${time(Date.parse(before) - 1)}`)
      .join("; "),
    Purpose: request.purpose,
    Asked: `${time(request.requestedAt)} by ${request.requesterName}`,
    Decided: request.decidedAt && `${time(request.decidedAt)} by ${request.decidedBy ?? ""}`,
    Note: request.note,
    "Entries released": request.released,
  };
}

export async function RequestDetails({
  requestId,
  cursor,
  listPath,
}: {
  requestId: number;
  cursor?: string;
  listPath: string;
}) {
  const request = await read(getRequest, { requestId });
  const deciding = (await viewer()).staff && request.status === "pending";
  const page =
    deciding || request.status === "released"
      ? await read(listRequestedEntries, { requestId, cursor })
      : null;
  return (
    <>
      <PageHeader
        title={`Request ${requestId}`}
        badge={<RequestStatus status={request.status} />}
        back={{ href: listPath, label: "Requests" }}
        actions={deciding && page && <Decision request={request} asOf={page.asOf} />}
      />
      <Card>
        <Facts facts={factsOf(request)} />
      </Card>
      {page && (
        <Card flush title={deciding ? "What would be released" : "Released entries"}>
          {page.entries.length > 0 ? (
            <EntryList entries={page.entries} />
          ) : (
            <EmptyState icon={ScrollText} title="There is no Auth0 entry in this period" />
          )}
        </Card>
      )}
      <Pager path={`${listPath}/${requestId}`} query={{ cursor }} nextCursor={page?.nextCursor ?? null} />
    </>
  );
}
