import type { z } from "zod";
import type { Operation } from "@/lib/action/operation";
import { typeName } from "@/lib/action/type-name";
import { catalogue, EVENT_NAMES, type EventName } from "@/lib/log/catalogue";
import { REASONS } from "@/lib/log/reasons";
import { exampleEntry, routesOf } from "./example-entry";
import { jsonSchemaOf } from "./json-schema";

const INTRODUCTION = `# Events

Every event that Direct knows. \`npm run docs:api\` writes this page from the catalogue in \`lib/log/events\`.

An entry stores only the parameters (the request's fields) and details (further facts) listed for its event. Any of
them may be missing from a refused request. The examples are invented, and leave out the fields that are null or
that [every entry has](api.md#reading-the-log).`;

const code = (text: string): string => `\`${text}\``;

function fieldList(title: string, fields: Record<string, z.ZodType> = {}): string[] {
  const items = Object.entries(fields).map(
    ([name, type]) => `${code(name)} (${typeName(jsonSchemaOf(type))})`,
  );
  return items.length > 0 ? [`- ${title}: ${items.join(", ")}`] : [];
}

function eventSection(name: EventName, operations: Operation[]): string {
  const definition = catalogue[name];
  const routes = routesOf(name, operations).map(code);
  const { event, outcome, reason, message, parameters, details, target, changes } = exampleEntry(
    name,
    operations,
  );
  const shown = Object.entries({ event, outcome, reason, message, parameters, details, target, changes });
  const facts = [
    `- Label: ${definition.label}`,
    ...(routes.length > 0 ? [`- Route: ${routes.join(", ")}`] : []),
    ...fieldList("Parameters", definition.parameters),
    ...fieldList("Details", definition.details),
  ];
  const example = JSON.stringify(Object.fromEntries(shown.filter(([, value]) => value !== null)));
  return [`### ${code(name)}`, facts.join("\n"), `\`\`\`json\n${example}\n\`\`\``].join("\n\n");
}

/** The text of docs/events.md. */
export function eventCatalogue(operations: Operation[]): string {
  const categories = [...new Set(EVENT_NAMES.map((name) => catalogue[name].category))];
  const sections = categories.flatMap((category) => [
    `## ${category}`,
    ...EVENT_NAMES.filter((name) => catalogue[name].category === category).map((name) =>
      eventSection(name, operations),
    ),
  ]);
  const reasons = Object.entries(REASONS).map(([reason, phrase]) => `| ${code(reason)} | ${phrase} |`);
  return [
    INTRODUCTION,
    ...sections,
    "## Reasons",
    "An entry's `reason` and a problem document's `code`.",
    ["| Code | Meaning |", "| --- | --- |", ...reasons].join("\n"),
  ].join("\n\n");
}
