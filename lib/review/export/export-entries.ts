import { z } from "zod";
import { attachment } from "@/lib/action/attachment";
import { defineAction, loggedRoute, rawResponse } from "@/lib/action/operation";
import { actorOf } from "@/lib/auth/caller";
import { append } from "@/lib/log/append";
import { filterFields, resolveFilter } from "../filter";
import { freeTextOf, loggedFilters, scopesOfRead, siteIdOf } from "../logged-filters";
import { exportStream, FORMATS } from "./formats";

export const EXPORT_FORMATS = ["csv", "jsonl", "fhir"] as const;

export const exportInput = z.strictObject({
  format: z.enum(EXPORT_FORMATS).default("csv").describe("`fhir` is one R4 AuditEvent a line"),
  ...filterFields,
});

const route = "GET /logs/export";

/** An action although it changes nothing: no byte leaves before its entry has committed. */
export const exportEntries = defineAction({
  route,
  summary: "Export the log",
  event: "log.exported",
  access: "signed-in",
  input: exportInput,
  output: rawResponse,
  produces: Object.values(FORMATS).map(({ contentType }) => contentType),
  parameters: (fields) => loggedFilters({ format: "csv", ...fields }),

  async run({ tx, input, caller, context }) {
    const selection = await resolveFilter(caller, input, tx);
    const format = FORMATS[input.format];
    const name = `direct-log-${context.now().toISOString().slice(0, 10)}.${format.extension}`;
    const { main, others } = await scopesOfRead(tx, caller, selection.parts);
    for (const scope of others) {
      await append(tx, context, {
        event: "log.exported",
        outcome: "success",
        actor: actorOf(caller, siteIdOf(scope)),
        scope,
        route: loggedRoute({ route }),
        parameters: { format: input.format },
      });
    }
    return {
      result: new Response(exportStream(selection, format), {
        headers: attachment(name, format.contentType),
      }),
      target: { type: "export", id: context.requestId, label: name },
      scope: main,
      patient: freeTextOf(input),
    };
  },
});
