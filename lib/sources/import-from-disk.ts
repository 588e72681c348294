import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { tooLarge } from "@/lib/action/read-body";
import { append } from "@/lib/log/append";
import type { Draft } from "@/lib/log/draft";
import { localContext } from "@/lib/log/request-context";
import { transaction, type Tx } from "@/lib/platform/database";
import { AUTH0_TARGET, importAuth0File } from "./auth0/import-file";
import { importFile } from "./desktop/import-file";
import { importTarget } from "./desktop/import-writer";
import type { ReadingChoices } from "./desktop/open-log";
import { IMPORT_TIMEOUT_MS, MAX_LOG_FILE_BYTES } from "./limits";
import type { Report } from "./report";

// The command's way in. Nobody is signed in, so its entries name no actor.

interface LocalFile {
  path: string;
  name: string;
  size: number;
  sha256: string;
}

/** Gives the file's size. It is read more than once, so a pipe will not do. */
export async function checkFile(path: string): Promise<number> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) throw new Error(`There is no file at ${path}`);
  if (found.size > MAX_LOG_FILE_BYTES) throw tooLarge("The file", MAX_LOG_FILE_BYTES);
  return found.size;
}

async function importLogged(
  path: string,
  parameters: object,
  work: (
    tx: Tx,
    file: LocalFile,
    now: Date,
  ) => Promise<Pick<Draft, "scope" | "target"> & { details: Report }>,
): Promise<Report> {
  const size = await checkFile(path);
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  const file = { path, name: basename(path), size, sha256: hash.digest("hex") };
  const context = localContext({ userAgent: "direct import" });
  return transaction(async (tx) => {
    const done = await work(tx, file, context.now());
    const about = { actor: null, route: null, parameters: { ...parameters, ...file } };
    await append(tx, context, { event: "log.imported", outcome: "success", ...about, ...done });
    return done.details;
  }, IMPORT_TIMEOUT_MS);
}

export function importAuth0FromDisk(path: string): Promise<Report> {
  return importLogged(path, { source: "auth0" }, async (tx, _file, now) => ({
    scope: "staff",
    target: AUTH0_TARGET,
    details: { ...(await importAuth0File(tx, path, now)), source: "auth0" },
  }));
}

export function importDesktopFromDisk(
  path: string,
  siteId: number,
  choices: ReadingChoices,
): Promise<Report> {
  return importLogged(path, { ...choices, siteId }, async (tx, file, importedAt) => {
    const site = await tx.site.findUnique({ where: { id: siteId } });
    if (!site) throw new Error(`There is no site ${siteId}`);
    const report = await importFile(
      tx,
      site,
      { ...choices, file },
      { importedBy: "direct import", importedAt },
    );
    return { scope: { site }, target: importTarget(report.id), details: report };
  });
}
