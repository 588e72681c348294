import type { JsonSchema } from "./api-document";

export function subschema(schema: unknown): JsonSchema {
  return typeof schema === "object" && schema !== null ? (schema as JsonSchema) : {};
}

/** A schema in a few words, as in "list of integer" or "string or null". */
export function typeName(schema: JsonSchema): string {
  if (schema.$ref) return schema.$ref.replace(/^.*\//, "");
  const variants = schema.anyOf ?? schema.oneOf;
  if (variants) return [...new Set(variants.map(typeName))].join(" or ");
  const values = schema.const === undefined ? schema.enum : [schema.const];
  if (values) return values.map((value) => JSON.stringify(value)).join(" or ");
  if (schema.type === "array") return `list of ${typeName(subschema(schema.items))}`;
  return schema.format ?? [schema.type ?? "any"].flat().join(" or ");
}
