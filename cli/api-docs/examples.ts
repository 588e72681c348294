import type { JsonSchema } from "@/lib/action/api-document";
import { subschema } from "@/lib/action/type-name";

export const EXAMPLE_TIME = "2026-12-21T14:03:07.120Z";
export const EXAMPLE_UUID = "019b4145-6f30-7c1e-9a55-0c8e4f1d2b7a";

/** Invented values by field name, for a field that has no `.meta({ examples })`. The first that fits is used. */
const BY_NAME: [RegExp, string | number][] = [
  [/^userId$|^user$/, 2],
  [/^username$/, "dreyes"],
  [/email|Recipients|sentTo/i, "dana.reyes@example.com"],
  [/^firstName$/, "Dana"],
  [/^lastName$/, "Reyes"],
  [/^(actor|user)Name$|By$/, "Dana Reyes"],
  [/^(site)?name$/i, "Lakeside Oncology"],
  [/^files?(Name)?$/, "beam-1.dec"],
  [/^title$/, "Medical physicist"],
  [/^phone$/, "608-555-0142"],
  [/^line1$/, "410 Example Shore Drive"],
  [/^line2$/, "Room B-114"],
  [/^city$/, "Madison"],
  [/^region$/, "WI"],
  [/^postalCode$/, "53703"],
  [/^country$/, "United States"],
  [/^timeZone$/, "America/Chicago"],
  [/password$/i, "Correct-Horse-7"],
  [/^application$/, "pd"],
  [/^(versions?|clinical|sandbox)$/, "5.4.5"],
  [/^(channel|match)$/, "clinical"],
  [/^(permissions|scopes)$/, "audit"],
  [/^priority$/, "standard"],
  [/^status$/, "shipped"],
  [/^purchaseOrder$/, "PO-20418"],
  [/^trackingNumber$/, "1Z0000000000000000"],
  [/^sha256$/, "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08"],
  [/^size$/, 48213],
  [/^(limit|count|failures)$/, 10],
  [/^limit$/, "refusals"],
  [/^perMinute$/, 600],
  [/^expiresIn$/, 3600],
  [/Days$/, 90],
  [/^(from|to)$/, "2026-12-21"],
  [/At$/, EXAMPLE_TIME],
  [/^ip$|Address$/, "192.0.2.7"],
  [/^subject$/, "auth0|6578a1b2c3d4e5f601234567"],
  [/^wanted$/, "list a site's users"],
  [/^requestId$/, EXAMPLE_UUID],
  [/^source$/, "direct"],
  [/^event$/, "site.info_updated"],
  [/^format$/, "csv"],
  [/^dataType$/, "Plan"],
  [/^dataId$/, "1042"],
  [/^destination$/, "TPS_AE"],
  [/^dateOrder$/, "mdy"],
  [/^range$/, "7d"],
  [/^(asOf|date|start)$/, "2026-12-21"],
  [/^requester$/, "Dana Reyes"],
  [/^(note|purpose|reason)$/, "Annual access review"],
  [/^description$/, "as Auth0 worded it"],
  [/^faults$/, "entry 7 is missing"],
  [/^(patientF|f)ields$/, "mrn"],
  [/^ending$/, "x7Qa"],
  [/cursor$|^(secret|token|accessToken)$/i, "…"],
];

const BY_FORMAT: Record<string, string> = {
  "date-time": EXAMPLE_TIME,
  date: EXAMPLE_TIME.slice(0, 10),
  uuid: EXAMPLE_UUID,
  email: "dana.reyes@example.com",
  uri: "https://example.com/direct",
};

function fits(value: string | number, schema: JsonSchema): boolean {
  if (typeof value === "number") {
    const { type, minimum = value, maximum = value } = schema;
    return (type === "integer" || type === "number") && value >= minimum && value <= maximum;
  }
  const { type, minLength = 0, maxLength = Infinity, pattern = "" } = schema;
  return (
    type === "string" &&
    value.length >= minLength &&
    value.length <= maxLength &&
    new RegExp(pattern, "u").test(value)
  );
}

/** Whole objects that stand in wherever a schema has exactly their fields. */
export type Specimens = object[];

/** A believable value of a schema. */
export function exampleOf(schema: JsonSchema, name = "", specimens: Specimens = []): unknown {
  const given = schema.examples?.[0] ?? schema.const ?? schema.default;
  if (given !== undefined && given !== null) return given;
  const [variant] = schema.anyOf ?? schema.oneOf ?? [];
  if (variant) return exampleOf(variant, name, specimens);
  if (Array.isArray(schema.type)) return exampleOf({ ...schema, type: schema.type[0] }, name, specimens);
  const named = BY_NAME.filter(([pattern]) => pattern.test(name)).map(([, value]) => value);
  if (schema.enum) return named.find((value) => schema.enum?.includes(value)) ?? schema.enum[0];

  switch (schema.type) {
    case "object": {
      const fields = Object.entries(schema.properties ?? {});
      const names = fields.map(([field]) => field).join();
      // A file has a name too, and so has a person.
      const nameAs = names.includes("sha256") ? "fileName" : names.includes("username") ? "userName" : "name";
      return (
        specimens.find((specimen) => Object.keys(specimen).join() === names) ??
        Object.fromEntries(
          fields.map(([field, part]) => [
            field,
            exampleOf(subschema(part), field === "name" ? nameAs : field, specimens),
          ]),
        )
      );
    }
    case "array":
      return (schema.prefixItems ?? [schema.items]).map((item) =>
        exampleOf(subschema(item), name, specimens),
      );
    case "boolean":
      return !/disabled|more/.test(name);
    case "integer":
    case "number":
      return named.find((value) => fits(value, schema)) ?? Math.max(1, schema.minimum ?? 1);
    case "string":
      return BY_FORMAT[schema.format ?? ""] ?? named.find((value) => fits(value, schema)) ?? "example";
    default:
      return null;
  }
}
