import { checkKeys } from "@/lib/platform/check-keys";
import { db, pool } from "@/lib/platform/database";
import { createMissingKeys } from "@/lib/platform/keys";
import { migrate } from "@/lib/platform/migrate";
import { MIGRATIONS_DIR } from "../package-paths";

/** Brings the database up to date, and binds it to this server's keys and to demo or real use. */
export async function prepareInstallation(databaseUrl: string, demo: boolean): Promise<void> {
  // Before anything is written: a mistaken --demo must not so much as migrate a real database.
  await requireKind(demo);
  await migrate(databaseUrl, MIGRATIONS_DIR);
  await db().installation.createMany({ data: { demo }, skipDuplicates: true });
  // Again, for a server of the other kind that started at the same moment.
  await requireKind(demo);
  createMissingKeys();
  await checkKeys();
}

async function requireKind(demo: boolean): Promise<void> {
  const kind = await kindOfDatabase();
  if (demo && kind === "real") {
    throw new Error("This database holds real data, so --demo refuses it. Give the demo its own --data-dir.");
  }
  if (!demo && kind === "demo") {
    throw new Error("This database holds a demo's invented data. Add --demo, or choose another --data-dir.");
  }
}

async function kindOfDatabase(): Promise<"unused" | "demo" | "real"> {
  const { rows: tables } = await pool().query<{ name: string }>(
    "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'",
  );
  // Tables that are not ours are somebody's real data too.
  if (!tables.some(({ name }) => name === "installation")) return tables.length > 0 ? "real" : "unused";
  const installation = await db().installation.findFirst({ select: { demo: true } });
  if (installation) return installation.demo ? "demo" : "real";
  return (await db().user.findFirst({ select: { id: true } })) ? "real" : "unused";
}
