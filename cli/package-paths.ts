import path from "node:path";
import { fileURLToPath } from "node:url";

/** One folder up, from this file and from the bundle in `dist` alike. */
export const PACKAGE_ROOT = fileURLToPath(new URL("..", import.meta.url));

export const MIGRATIONS_DIR = path.join(PACKAGE_ROOT, "prisma", "migrations");
