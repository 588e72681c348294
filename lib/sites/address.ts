import { z } from "zod";
import { line, optionalLine } from "@/lib/action/fields";

export const addressSchema = z.object({
  line1: z.string(),
  line2: z.string().nullable(),
  city: z.string(),
  region: z.string().nullable(),
  postalCode: z.string().nullable(),
  country: z.string(),
});
export type Address = z.infer<typeof addressSchema>;

// Not every country has regions or postal codes.
const optionalParts = { line2: optionalLine(120), region: optionalLine(80), postalCode: optionalLine(20) };
const requiredParts = { line1: line(120), city: line(80), country: line(60) };

export const addressChanges = z.strictObject({ ...requiredParts, ...optionalParts }).partial();

export const newAddress = z.strictObject({
  ...requiredParts,
  line2: optionalParts.line2.default(null),
  region: optionalParts.region.default(null),
  postalCode: optionalParts.postalCode.default(null),
});

export function addressOf({ line1, line2, city, region, postalCode, country }: Address): Address {
  return { line1, line2, city, region, postalCode, country };
}
