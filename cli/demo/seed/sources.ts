import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { perform } from "@/lib/action/perform";
import { spool } from "@/lib/action/read-upload";
import { callerFor } from "@/lib/auth/caller";
import { askForMemberLogs, askForOwnLogs } from "@/lib/monitoring/releases/ask";
import { releaseLogs } from "@/lib/monitoring/releases/decide";
import { transaction } from "@/lib/platform/database";
import { storeRecords } from "@/lib/sources/auth0/store-records";
import { importLog } from "@/lib/sources/desktop/import-file";
import { postEvents } from "@/lib/sources/desktop/post-events";
import { MAX_LOG_FILE_BYTES } from "@/lib/sources/limits";
import { dana, lakeside, morgan, type Person, priya, tomas } from "./cast";
import { desktopExports } from "./desktop-exports";
import type { Act, Stage } from "./stage";

const siteId = lakeside.id;

/** The records that Auth0 would stream for a sign-in to the Launcher. Gives its time. */
async function launcherSignIn(stage: Stage, person: Person): Promise<Date> {
  const types = [...(stage.dice.chance(0.1) ? ["fp"] : []), "s", "seacft"];
  const start = stage.timeline.next();
  const records = types.map((type, line) => ({
    line,
    record: {
      log_id: `demo-${randomUUID()}`,
      date: new Date(start.getTime() - (types.length - line) * 2000).toISOString(),
      type,
      description: type === "fp" ? "Wrong email or password." : "",
      client_name: "decimal Launcher",
      connection: "decimal",
      ip: person.ip,
      user_agent: "Electron 5.0.13 / Windows 10.0.0",
      user_id: stage.credentialsOf(person).sub,
      user_name: person.username,
    },
  }));
  await transaction((tx) => storeRecords(tx, records, { via: "webhook", recordedAt: start }));
  return start;
}

async function startPd(stage: Stage, person: Person): Promise<void> {
  const time = (await launcherSignIn(stage, person)).toISOString();
  const caller = await callerFor(await stage.idOf(person));
  const events = [{ id: randomUUID(), time, event: "Application launched" }];
  if (caller)
    await perform(postEvents, { siteId, application: "launcher", events }, caller, stage.request(person));
}

async function importExports(stage: Stage, act: Act, workday: number): Promise<void> {
  for (const { name, text } of desktopExports(stage.timeline.workdays.slice(0, workday))) {
    const file = await spool(Readable.from([Buffer.from(text)]), MAX_LOG_FILE_BYTES);
    await act(importLog, { siteId, file: { ...file, name } }).finally(() => file.dispose());
  }
}

/** Ordinary days in Auth0 and the desktop applications, and two requests for Auth0's logs. */
export function planSources(stage: Stage): void {
  const { timeline } = stage;
  const at = (workday: number, hour: number, scene: () => Promise<unknown>): void =>
    timeline.at({ workday, hour, timeZone: lakeside.timeZone }, scene);
  const period = (from: number, to: number) => ({
    from: String(timeline.workdays[from]),
    to: String(timeline.workdays[to]),
  });

  for (let workday = 3; workday < timeline.workdays.length; workday += 6) {
    at(workday, 7, () => startPd(stage, priya));
    at(workday + 1, 9, () => launcherSignIn(stage, tomas));
  }
  // The second export repeats the first, as real ones do.
  for (const workday of [31, 63])
    at(workday, 7, () => stage.visit(dana, (act) => importExports(stage, act, workday)));

  at(44, 11, () =>
    stage.visit(dana, async (act) => {
      const about = { siteId, userId: await stage.idOf(priya), purpose: "Quarterly access review" };
      const { id: requestId } = await act(askForMemberLogs, { ...about, ...period(1, 43) });
      at(45, 9, () => stage.visit(morgan, (staff) => staff(releaseLogs, { requestId })));
    }),
  );
  at(62, 13, () => stage.visit(tomas, (act) => act(askForOwnLogs, period(40, 61))));
}
