import { type PageProps, pageQuery } from "@/app/page-props";
import { OperationCard } from "@/components/api-reference/operation-card";
import { Overview } from "@/components/api-reference/overview";
import { buttonStyle } from "@/components/ui/button-style";
import { Card } from "@/components/ui/card";
import { href } from "@/components/ui/href";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { apiDocument } from "@/lib/action/api-document";
import { viewer } from "@/lib/action/page";
import { config } from "@/lib/platform/config";

export const metadata = { title: "API reference" };

const TOPICS = apiDocument.tags.map(({ name }) => name);

const ROUTES = TOPICS.flatMap((topic) =>
  Object.entries(apiDocument.paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .filter(([, { tags }]) => tags.includes(topic))
      .map(([method, operation]) => ({ topic, method: method.toUpperCase(), path, operation })),
  ),
);

const topicPath = (topic?: string) => href("/api-reference", { topic });

function RouteIndex() {
  return (
    <Card flush title="Every route">
      <Table
        label="Routes"
        rows={ROUTES}
        rowKey={({ operation }) => operation.operationId}
        empty={null}
        columns={[
          { header: "Route", cell: ({ method, path }) => <code>{`${method} ${path}`}</code> },
          {
            header: "Purpose",
            cell: ({ topic, operation }) => (
              <Link href={`${topicPath(topic)}#${operation.operationId}`}>{operation.summary}</Link>
            ),
          },
        ]}
      />
    </Card>
  );
}

export default async function ApiReferencePage(props: PageProps) {
  await viewer();
  const query = await pageQuery(props);
  const topic = TOPICS.find((name) => name === query.topic);
  const baseUrl = `${config().publicUrl}/api/v1`;
  const tabs = [undefined, ...TOPICS].map((name) => ({
    href: topicPath(name),
    label: name ?? "Overview",
    current: name === topic,
  }));
  const download = (
    <a href={`${baseUrl}/openapi.json`} className={buttonStyle()}>
      OpenAPI 3.1 document
    </a>
  );
  return (
    <>
      <PageHeader title="API reference" description={apiDocument.info.description} actions={download} />
      <Tabs label="Topics" tabs={tabs} />
      {!topic && <Overview baseUrl={baseUrl} />}
      {!topic && <RouteIndex />}
      {ROUTES.filter((route) => route.topic === topic).map(({ method, path, operation }) => (
        <OperationCard key={operation.operationId} {...{ method, path, baseUrl, operation }} />
      ))}
    </>
  );
}
