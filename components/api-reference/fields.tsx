import { apiDocument, type JsonSchema } from "@/lib/action/api-document";
import { subschema, typeName } from "@/lib/action/type-name";

export interface Field {
  name: string;
  schema: JsonSchema;
  required: boolean;
  description?: string;
}

/** Text whose `backticks` mark code. */
export function Prose({ text }: { text: string }) {
  return text.split("`").map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}

/** The fields of an object, or of the objects that a list or a reference holds. */
export function fieldsOf(schema: JsonSchema): Field[] {
  const inner = schema.$ref
    ? apiDocument.components.schemas[typeName(schema)]
    : (schema.anyOf?.[0] ?? schema.items);
  if (inner) return fieldsOf(subschema(inner));
  return Object.entries(schema.properties ?? {}).map(([name, part]) => ({
    name,
    schema: subschema(part),
    required: schema.required?.includes(name) ?? false,
    description: subschema(part).description,
  }));
}

export function FieldList({ fields }: { fields: Field[] }) {
  return (
    <ul className="space-y-2">
      {fields.map(({ name, schema, required, description }) => {
        const parts = fieldsOf(schema);
        return (
          <li key={name} className="wrap-anywhere">
            <code className="font-semibold">{name}</code>{" "}
            <span className="text-muted text-xs">
              {typeName(schema)}
              {!required && ", optional"}
            </span>
            {description && (
              <p className="text-muted">
                <Prose text={description} />
              </p>
            )}
            {parts.length > 0 && (
              <div className="mt-2 border-l pl-3">
                <FieldList fields={parts} />
              </div>
            )}
          </li>
        );
      })}
    </ul>
  );
}
