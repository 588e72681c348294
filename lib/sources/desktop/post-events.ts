import { z } from "zod";
import { requireOrderScope } from "@/lib/action/authorise";
import { application, id } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { actorOf } from "@/lib/auth/caller";
import { firstOf } from "../batches";
import type { JsonObject } from "../files/json-records";
import { type Rejection, Tally } from "../report";
import { layoutOf } from "./columns";
import { dateOrderIn } from "./date-order";
import { claimRows } from "./fingerprints";
import { importReportSchema, importTarget, ImportWriter } from "./import-writer";
import { LocalClock } from "./local-clock";
import { rowOfObject, type TableRow } from "./open-table";
import { readRows } from "./row-reader";

const MAX_EVENTS = 500;

const eventId = z.union([z.string().trim().min(1).max(200), z.int().transform(String)]);

/** In a file, a column such as "action" or "date" is the event or its time. Here those two have fixed names. */
function headingFor(name: string): string {
  const { places } = layoutOf([name]);
  return name !== "time" && name !== "event" && (places.has("time") || places.has("event"))
    ? `other ${name}`
    : name;
}

function rowOfEvent({ id, ...fields }: JsonObject, index: number): TableRow | Rejection {
  const line = index + 1;
  if (!eventId.safeParse(id).success)
    return { line, reason: "id must be text of at most 200 characters, or a whole number" };
  const missing = ["time", "event"].find((name) => !fields[name]);
  if (missing) return { line, reason: `${missing} is missing` };
  return rowOfObject(
    line,
    Object.fromEntries(Object.entries(fields).map(([name, value]) => [headingFor(name), value])),
  );
}

export const postEvents = defineAction({
  route: "POST /sites/{siteId}/application-logs",
  summary: "Report your own events from a desktop application",
  event: "log.events_posted",
  access: "member",
  input: z.strictObject({
    siteId: id,
    application,
    events: z
      .array(z.record(z.string(), z.unknown()))
      .max(MAX_EVENTS)
      .describe(
        "Each has an `id` that is unique for the user and application, a `time` and an `event`, and may have any column of an export",
      ),
  }),
  output: importReportSchema,

  async run({ tx, input: { siteId, application, events }, caller, context }) {
    requireOrderScope(caller, siteId);
    const site = await tx.site.findUniqueOrThrow({ where: { id: siteId } });
    const { userId, username, name, staff, token = null } = actorOf(caller, siteId);
    const clock = new LocalClock(site.timeZone);
    const reading = { application, clock, dateOrder: dateOrderIn(site.country), tally: new Tally() };
    const writer = await ImportWriter.open(tx, {
      site,
      reading,
      whoDid: () => ({
        userId,
        username,
        actorName: name,
        staff,
        token,
        ip: context.ip,
        userAgent: context.userAgent,
        requestId: context.requestId,
      }),
      about: { posted: true, importedBy: name, importedAt: context.now() },
    });
    const rows = await firstOf(readRows(events.map(rowOfEvent), reading), MAX_EVENTS);
    const fingerprints = rows.map(({ line }) =>
      writer.settings.hash("event", application, userId, eventId.parse(events[line - 1]?.id)),
    );
    await writer.write(rows, await claimRows(tx, writer.id, fingerprints));
    const report = await writer.close();
    return { result: report, target: importTarget(report.id), details: report };
  },
});
