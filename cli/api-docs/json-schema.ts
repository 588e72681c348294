import { z } from "zod";
import { accountSchema } from "@/lib/accounts/account";
import { memberSchema } from "@/lib/accounts/member";
import { tokenSchema } from "@/lib/accounts/tokens/token";
import type { JsonSchema } from "@/lib/action/api-document";
import { problemSchema } from "@/lib/action/problem";
import { licenseSchema } from "@/lib/applications/license";
import { entrySchema } from "@/lib/log/entry";
import { orderSchema } from "@/lib/orders/order";
import { addressSchema } from "@/lib/sites/address";
import { siteSchema } from "@/lib/sites/site";

/** Shapes that many routes share get a name, which generated clients then use. */
const NAMED = {
  Account: accountSchema,
  Address: addressSchema,
  Entry: entrySchema,
  License: licenseSchema,
  Member: memberSchema,
  Order: orderSchema,
  Problem: problemSchema,
  Site: siteSchema,
  Token: tokenSchema,
};

/** The value as it travels, before any transform. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const converted = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ jsonSchema }) {
      // Noise: a pattern that spells out a format, and the bounds of every integer.
      if (["date-time", "date", "uuid", "email"].includes(jsonSchema.format ?? "")) delete jsonSchema.pattern;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return Object.fromEntries(Object.entries(converted).filter(([keyword]) => keyword !== "$schema"));
}

const nameOfShape = new Map(
  Object.entries(NAMED).map(([name, schema]) => [JSON.stringify(jsonSchemaOf(schema)), name]),
);

/** Puts a reference wherever a named shape appears, except for the one being defined. */
export function withReferences(schema: JsonSchema, defining?: string): JsonSchema {
  const text = JSON.stringify(schema, (_key, value: unknown) => {
    const name = nameOfShape.get(JSON.stringify(value));
    return name && name !== defining ? { $ref: `#/components/schemas/${name}` } : value;
  });
  return JSON.parse(text) as JsonSchema;
}

export function namedSchemas(): Record<string, JsonSchema> {
  return Object.fromEntries(
    Object.entries(NAMED).map(([name, schema]) => [name, withReferences(jsonSchemaOf(schema), name)]),
  );
}
