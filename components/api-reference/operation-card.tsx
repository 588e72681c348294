import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import type { ApiOperation, Content } from "@/lib/action/api-document";
import { curlExample } from "./curl-example";
import { type Field, FieldList, fieldsOf, Prose } from "./fields";

function Part({ title, fields, example }: { title: string; fields: Field[]; example: string }) {
  return (
    <div className="border-t pt-4">
      <h3 className="mb-2 font-semibold">{title}</h3>
      <div className="grid items-start gap-4 xl:grid-cols-2">
        <div className="min-w-0">
          {fields.length > 0 ? <FieldList fields={fields} /> : <p className="text-muted">No fields.</p>}
        </div>
        <pre className="bg-sunken min-w-0 rounded-md p-3 text-xs wrap-anywhere whitespace-pre-wrap">
          {example}
        </pre>
      </div>
    </div>
  );
}

const fieldsIn = (content: Content = {}): Field[] =>
  Object.values(content).flatMap(({ schema }) => fieldsOf(schema));

interface Props {
  method: string;
  path: string;
  baseUrl: string;
  operation: ApiOperation;
}

export function OperationCard({ method, path, baseUrl, operation }: Props) {
  const [status, answer] = Object.entries(operation.responses)[0] ?? [];
  const content = answer && "content" in answer ? answer.content : {};
  const example = content["application/json"]?.example;
  return (
    <div id={operation.operationId} className="scroll-mt-4">
      <Card title={operation.summary} description={<Prose text={operation.description} />}>
        <div className="space-y-4">
          <p className="font-mono wrap-anywhere">
            <Badge tone={method === "GET" ? "good" : "accent"}>{method}</Badge> {path}
          </p>
          <Part
            title="Request"
            fields={[...operation.parameters, ...fieldsIn(operation.requestBody?.content)]}
            example={curlExample(method, baseUrl + path, operation)}
          />
          <Part
            title={`Answer (${status ?? 200})`}
            fields={fieldsIn(content)}
            example={example ? JSON.stringify(example, null, 2) : Object.keys(content).join("\n")}
          />
        </div>
      </Card>
    </div>
  );
}
