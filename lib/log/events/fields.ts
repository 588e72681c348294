import { z } from "zod";

// Looser than the routes' schemas on purpose: a refused value is still part of the record.
export const id = z.int();
export const text = z.string();
export const textOrNull = z.string().nullable();
export const texts = z.array(z.string());
export const flag = z.boolean();

export const address = z
  .object({
    line1: textOrNull,
    line2: textOrNull,
    city: textOrNull,
    region: textOrNull,
    postalCode: textOrNull,
    country: textOrNull,
  })
  .partial();
