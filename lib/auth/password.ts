import { hash, verify } from "@node-rs/argon2";
import { z } from "zod";
import { newSecret } from "./secrets";

// OWASP's first recommendation for Argon2id, which is the library's default algorithm.
const COST = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

// Keyboards differ in how they compose an accented letter.
const normalised = (password: string): string => password.toWellFormed().normalize("NFKC");

export const givenPassword = z.string().min(1, "Enter the password").max(256);

export const newPassword = z
  .string()
  .min(8, "Use at least 8 characters")
  .max(256)
  .regex(/\p{Lu}/u, "Include an upper-case letter")
  .regex(/\p{Ll}/u, "Include a lower-case letter")
  .regex(/\d/, "Include a digit")
  .refine((password) => !/decimal/i.test(normalised(password)), 'Leave out the word "decimal"');

export function hashPassword(password: string): Promise<string> {
  return hash(normalised(password), COST);
}

let decoy: Promise<string> | undefined;

/** Does the same work without a hash, so that the time taken does not tell which accounts exist. */
export async function verifyPassword(
  passwordHash: string | null | undefined,
  password: string,
): Promise<boolean> {
  const decoyHash = await (decoy ??= hashPassword(newSecret()));
  return verify(passwordHash ?? decoyHash, normalised(password));
}
