import { CircleCheck, FileInput } from "lucide-react";
import { pageQuery, type PageProps } from "@/app/page-props";
import { Auth0Importer } from "@/components/sources/auth0-importer";
import { FLOW_COLUMNS } from "@/components/sources/flow-columns";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import { read } from "@/lib/action/page";
import { sourceName } from "@/lib/log/source-name";
import { listSources } from "@/lib/sources/read-sources";

export const metadata = { title: "Log sources" };

const WAYS: Record<string, string> = { webhook: "Log stream", poller: "Polling", file: "Files" };

export default async function SourcesPage(props: PageProps) {
  const { cursor } = await pageQuery(props);
  const { auth0, poller, applications, setAside, nextCursor } = await read(listSources, { cursor });
  const polled = poller?.caughtUpAt && (
    <>
      Polling last reached the end of Auth0&apos;s log at <Time value={poller.caughtUpAt} />.
    </>
  );
  return (
    <>
      <PageHeader
        title="Log sources"
        description="Lag is the time from when a source's last record happened to when Direct received it."
      />
      {poller?.error && <Notice tone="bad">Polling is held up: {poller.error}.</Notice>}
      {poller?.gap && (
        <Notice tone="warn">
          Records from <Time value={poller.gap.from} /> to <Time value={poller.gap.to} /> aged out of Auth0
          before polling read them. If you have a copy, import it below.
        </Notice>
      )}
      <Card
        flush
        title="Auth0"
        description={polled}
        actions={<Link href="/staff/log?source=auth0">See the entries</Link>}
      >
        <Table
          label="Auth0"
          rows={auth0}
          rowKey={({ via }) => via}
          empty={null}
          columns={[
            {
              header: "Way in",
              cell: ({ via, configured }) => (
                <>
                  <span className="font-medium">{WAYS[via]}</span> {!configured && <Badge>Not set up</Badge>}
                </>
              ),
            },
            ...FLOW_COLUMNS,
          ]}
        />
      </Card>
      <Card
        flush
        title="Desktop applications"
        description="Set aside counts the rejected rows of the latest import."
      >
        <Table
          label="Desktop applications"
          rows={applications}
          rowKey={({ siteId, source }) => `${siteId} ${source}`}
          empty={<EmptyState icon={FileInput} title="No site has imported a log yet" />}
          columns={[
            {
              header: "Source",
              cell: ({ source, siteId, siteName }) => (
                <>
                  <div className="font-medium">{sourceName(source)}</div>
                  <Link href={`/sites/${siteId}/imports`}>{siteName}</Link>
                </>
              ),
            },
            ...FLOW_COLUMNS,
          ]}
        />
      </Card>
      <Card title="Import Auth0 records" description="A record that is already in the log adds nothing.">
        <Auth0Importer />
      </Card>
      <Card
        flush
        title="Auth0 records set aside"
        description="These could not be read. Look them up in Auth0, correct them and import them above."
      >
        <Table
          label="Records set aside"
          rows={setAside}
          rowKey={({ id }) => id}
          empty={<EmptyState icon={CircleCheck} title="Every record could be read" />}
          columns={[
            { header: "Received", cell: ({ receivedAt }) => <Time value={receivedAt} /> },
            { header: "Way in", cell: ({ via }) => WAYS[via] },
            { header: "Reason", cell: ({ reason }) => reason },
            { header: "Record", cell: ({ excerpt }) => <code className="text-xs">{excerpt}</code> },
          ]}
        />
      </Card>
      <Pager path="/staff/sources" query={{ cursor }} nextCursor={nextCursor} />
    </>
  );
}
