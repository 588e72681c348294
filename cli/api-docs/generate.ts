import type { Operation } from "@/lib/action/operation";
import { eventCatalogue } from "./event-catalogue";
import { openApiDocument } from "./openapi";

export interface RouteFile {
  source: string;
  exports: Record<string, { operation?: Operation }>;
}

/** An operation's id is the name by which its route file imports it. */
function operationsIn(files: RouteFile[]): Map<string, Operation> {
  const named = new Map<string, Operation>();
  for (const { source, exports } of files) {
    for (const [, method = "", name = ""] of source.matchAll(/export const (\w+) = route\((\w+)\)/g)) {
      const operation = exports[method]?.operation;
      if (named.has(name)) throw new Error(`Two routes are named ${name}`);
      if (operation) named.set(name, operation);
    }
  }
  return named;
}

/** The text of each generated file, by its path. */
export function generate(files: RouteFile[]): Record<string, string> {
  const named = operationsIn(files);
  return {
    "lib/action/openapi.json": JSON.stringify(openApiDocument(named)),
    "docs/events.md": eventCatalogue([...named.values()]),
  };
}
