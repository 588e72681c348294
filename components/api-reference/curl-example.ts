import type { ApiOperation } from "@/lib/action/api-document";

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function bodyOptions({ requestBody }: ApiOperation): string[] {
  const [type, media] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  if (!type) return [];
  if (type === "multipart/form-data") return ["-F file=@FILE"];
  const data = media?.example
    ? `-d ${quoted(JSON.stringify(media.example, null, 2))}`
    : "--data-binary @FILE";
  return [`-H "Content-Type: ${type}"`, data];
}

/** A command that sends the operation's example. */
export function curlExample(method: string, template: string, operation: ApiOperation): string {
  const valueOf = (name: string): string =>
    String(operation.parameters.find((one) => one.name === name)?.example);
  const query = operation.parameters
    .filter((parameter) => parameter.in === "query" && parameter.required)
    .map(({ name }) => `${name}=${encodeURIComponent(valueOf(name))}`);
  const path = template.replace(/\{(\w+)\}/g, (_, name: string) => valueOf(name));
  return [
    `curl -X ${method} "${path}${query.length > 0 ? "?" : ""}${query.join("&")}"`,
    ...(operation.security ? [] : ['-H "Authorization: Bearer $TOKEN"']),
    ...bodyOptions(operation),
  ].join(" \\\n  ");
}
