import type { ApiDocument, ApiOperation, Content } from "@/lib/action/api-document";
import { REPLAYED_HEADER, takesIdempotencyKey } from "@/lib/action/idempotency";
import { type Operation, rawResponse } from "@/lib/action/operation";
import type { Access } from "@/lib/auth/permissions";
import { listOf } from "@/lib/platform/format";
import { describeRequest, rawSchema } from "./describe-request";
import { eventsOf, exampleEntry } from "./example-entry";
import { exampleOf, type Specimens } from "./examples";
import { jsonSchemaOf, namedSchemas, withReferences } from "./json-schema";
import { HEADERS, headersOf, problemReferences, problemResponses } from "./problems";

/** A route goes under the first of these that its path matches, or else under its first word. */
const TAGS: [string, RegExp][] = [
  ["Sign-in", /^\/(auth\/|sign-in)/],
  ["API tokens", /\/tokens/],
  ["Log", /^\/logs/],
  ["Log sources", /log-imports|application-logs|import-settings|^\/(auth0|sources)/],
  ["Log delivery", /destinations/],
  ["Applications", /application|licenses/],
  ["Orders", /\/order/],
  ["Users", /\/(users|assignments)/],
  ["Sites", /^\/sites/],
  ["Your account", /^\/me\b/],
];

const WHO: Partial<Record<Access, string>> = {
  "signed-in": "For anyone who is signed in.",
  account: "For anyone who is signed in, but not through an API token.",
  staff: "For staff.",
  member: "For any member of the site.",
};

const ITSELF: ApiOperation = {
  operationId: "getApiDocument",
  summary: "Read this document",
  description: "Needs no sign-in.",
  tags: ["Reference"],
  security: [],
  parameters: [],
  responses: {
    200: {
      description: "OpenAPI 3.1",
      headers: headersOf(),
      content: { "application/json": { schema: { type: "object" } } },
    },
  },
};

function tagOf(path: string): string {
  const firstWord = path.replace(
    /^\/(.)(\w*).*/,
    (_, first: string, rest: string) => first.toUpperCase() + rest,
  );
  return TAGS.find(([, pattern]) => pattern.test(path))?.[0] ?? firstWord;
}

function descriptionOf(operation: Operation): string {
  const events = eventsOf(operation).map((event) => `\`${event}\``);
  return [
    operation.kind === "gate"
      ? "Needs no sign-in: it checks a secret of its own."
      : (WHO[operation.access] ?? `Needs the \`${operation.access}\` permission at the site.`),
    events.length > 0 && `Logs ${listOf(events)}.`,
    operation.answersWithSecret && "Its answer is never stored, so `Idempotency-Key` has no effect.",
  ]
    .filter(Boolean)
    .join(" ");
}

function answerOf(
  { output, produces = ["application/octet-stream"] }: Operation,
  specimens: Specimens,
): Content {
  if (output === rawResponse)
    return Object.fromEntries(produces.map((type) => [type, { schema: rawSchema(type) }]));
  const schema = jsonSchemaOf(output);
  return {
    "application/json": { schema: withReferences(schema), example: exampleOf(schema, "", specimens) },
  };
}

function describe(operationId: string, operation: Operation, specimens: Specimens): ApiOperation {
  const [method, path = ""] = operation.route.split(" ");
  return {
    operationId,
    summary: operation.summary,
    description: descriptionOf(operation),
    tags: [tagOf(path)],
    security: operation.kind === "gate" ? [] : undefined,
    ...describeRequest(operation),
    responses: {
      [operation.status ?? 200]: {
        description: "Done",
        headers: headersOf({ [REPLAYED_HEADER]: takesIdempotencyKey(operation) }),
        content: answerOf(operation, specimens),
      },
      ...problemReferences(method !== "GET"),
    },
  };
}

/** The OpenAPI document of these operations, each under its name. */
export function openApiDocument(named: Map<string, Operation>): object {
  const specimens = [exampleEntry("site.info_updated", [...named.values()])];
  const paths: ApiDocument["paths"] = {};
  for (const [name, operation] of named) {
    const [method = "", path = ""] = operation.route.split(" ");
    (paths[path] ??= {})[method.toLowerCase()] = describe(name, operation, specimens);
  }
  paths["/openapi.json"] = { get: ITSELF };
  const used = Object.values(paths).flatMap((methods) => Object.values(methods).flatMap(({ tags }) => tags));
  const tags = new Set([...TAGS.map(([name]) => name).filter((name) => used.includes(name)), ...used]);

  return {
    openapi: "3.1.0",
    info: {
      title: "decimal Direct",
      version: "1",
      description:
        "Everything that the portal does, for programs. Every change is logged in its own transaction.",
    },
    servers: [{ url: "/api/v1" }],
    security: [{ bearer: [] }],
    tags: [...tags].map((name) => ({ name })),
    paths,
    components: {
      securitySchemes: {
        bearer: {
          type: "http",
          scheme: "bearer",
          description: "An API token, an Auth0 access token, or the answer of `POST /auth/token`",
        },
      },
      schemas: namedSchemas(),
      headers: HEADERS,
      responses: problemResponses(),
    },
  };
}
