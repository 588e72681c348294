import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, rm, symlink, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Defer } from "@/cli/teardown";
import { dataPath } from "@/lib/platform/data-path";
import { baselineFile, type Server, start, startServer, succeeded } from "../programs";

/** The unlogged route gets a Next project of its own, so that it can never be part of the portal. */
async function build(defer: Defer): Promise<string> {
  const [route, config] = await Promise.all([
    readFile(baselineFile("bare-route")),
    readFile("next.config.mjs"),
  ]);
  const modules = path.resolve("node_modules");
  const project = dataPath(`bare-next-${hash("sha256", [route, config, modules].join()).slice(0, 12)}`);
  if (existsSync(project)) return project;

  console.error("Building the baseline's route…");
  const draft = dataPath("bare-next");
  const folder = path.join(draft, "app/api/v1/sites/[siteId]");
  await rm(draft, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  await writeFile(path.join(folder, "route.js"), route);
  await writeFile(path.join(draft, "next.config.mjs"), config);
  await symlink(modules, path.join(draft, "node_modules"));
  const next = path.join(modules, "next/dist/bin/next");
  await succeeded(start(defer, process.execPath, [next, "build", "--webpack"], { cwd: draft }));
  await rename(draft, project);
  return project;
}

export async function startBareNext(databaseUrl: string, defer: Defer): Promise<Server> {
  return startServer(defer, [baselineFile("next-server"), await build(defer)], { DATABASE_URL: databaseUrl });
}
