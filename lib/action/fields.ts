import { z } from "zod";
import { isTimeZone } from "@/lib/platform/time";
import { APPLICATIONS, PERMISSIONS, permissionSet } from "@/lib/platform/vocabulary";

// Input fields that several routes share.

const MAX_ID = 2 ** 31 - 1;

export const id = z.int().min(1).max(MAX_ID);

/** A whole number from a query string, where it arrives as text. */
export function queryNumber(max = MAX_ID): z.ZodType<number, string | number> {
  return z.coerce.number<string | number>("Use a whole number").int("Use a whole number").min(1).max(max);
}

// Control characters, lone surrogates, line separators, and the overrides that make text read backwards.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069]/u;

function printable(max: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(max)
    .refine((text) => !UNPRINTABLE.test(text), "Leave out line breaks and control characters");
}

/** One line of text that must not be empty. */
export function line(max: number): z.ZodString {
  return printable(max).min(1);
}

/** One line of text that null, or nothing typed, clears. */
export function optionalLine(max: number): z.ZodType<string | null, string | null> {
  return printable(max)
    .nullable()
    .transform((text) => (text === "" ? null : text));
}

export const email = z.string().trim().toLowerCase().max(254).check(z.email("Enter an e-mail address"));

export const timeZone = z.string().refine(isTimeZone, "Use an IANA time zone, such as America/Chicago");

export const application = z.enum(APPLICATIONS);

export const permissions = z.array(z.enum(PERMISSIONS)).max(20).transform(permissionSet);
