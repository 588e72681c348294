import { z } from "zod";
import type { ApiOperation, ApiParameter, Content, JsonSchema } from "@/lib/action/api-document";
import { IDEMPOTENCY_HEADER, KEY_PATTERN, takesIdempotencyKey } from "@/lib/action/idempotency";
import type { Operation } from "@/lib/action/operation";
import { subschema } from "@/lib/action/type-name";
import { EXAMPLE_UUID, exampleOf } from "./examples";
import { jsonSchemaOf } from "./json-schema";

const JSON_TYPE = "application/json";

const IDEMPOTENCY_KEY: ApiParameter = {
  name: IDEMPOTENCY_HEADER,
  in: "header",
  required: false,
  description: "For 24 hours, a retry with this key gets the first answer and changes nothing",
  schema: { type: "string", pattern: KEY_PATTERN.source },
  example: EXAMPLE_UUID,
};

export function rawSchema(mediaType: string): JsonSchema {
  return { type: "string", contentMediaType: mediaType };
}

/** A field that JSON cannot carry is what `readBody` makes of the body, such as a file. */
function isRaw(field: z.core.$ZodType): boolean {
  return field instanceof z.ZodOptional
    ? isRaw(field.unwrap())
    : field instanceof z.ZodCustom || field instanceof z.ZodUnknown;
}

function rawContent(mediaTypes: string[]): Content {
  const file = { ...rawSchema("application/octet-stream"), format: "binary" };
  const form: JsonSchema = { type: "object", properties: { file }, required: ["file"] };
  return Object.fromEntries(
    mediaTypes.map((type) => [type, { schema: type === "multipart/form-data" ? form : rawSchema(type) }]),
  );
}

function only(input: JsonSchema, names: string[]): JsonSchema {
  return {
    ...input,
    properties: Object.fromEntries(names.map((name) => [name, subschema(input.properties?.[name])])),
    required: names.filter((name) => input.required?.includes(name)),
  };
}

/** Sorts an operation's one input schema into path, query and body, as the door merges them. */
export function describeRequest(operation: Operation): Pick<ApiOperation, "parameters" | "requestBody"> {
  const { route, consumes = [JSON_TYPE] } = operation;
  if (!(operation.input instanceof z.ZodObject)) throw new Error(`The input of ${route} must be an object`);
  const fields = Object.entries<z.core.$ZodType>(operation.input.shape);
  const input = jsonSchemaOf(operation.input);
  const rawBody = fields.some(([, field]) => isRaw(field)) || consumes.some((type) => type !== JSON_TYPE);

  const names = fields.filter(([, field]) => !isRaw(field)).map(([name]) => name);
  const inPath = names.filter((name) => route.includes(`{${name}}`));
  const others = names.filter((name) => !inPath.includes(name));
  const inQuery = route.startsWith("GET") || rawBody ? others : [];

  const parameters = [...inPath, ...inQuery].map((name): ApiParameter => {
    const { description, ...schema } = subschema(input.properties?.[name]);
    const required = input.required?.includes(name) ?? false;
    const example = exampleOf(schema, name);
    return {
      name,
      in: inPath.includes(name) ? "path" : "query",
      required,
      description,
      schema,
      example: required || example !== "example" ? example : undefined,
    };
  });
  if (takesIdempotencyKey(operation)) parameters.push(IDEMPOTENCY_KEY);

  if (rawBody) return { parameters, requestBody: { required: true, content: rawContent(consumes) } };
  if (others.length === inQuery.length) return { parameters };
  const schema = only(input, others);
  return {
    parameters,
    requestBody: { required: true, content: { [JSON_TYPE]: { schema, example: exampleOf(schema) } } },
  };
}
