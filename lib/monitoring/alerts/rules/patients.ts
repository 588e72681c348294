import { Prisma } from "@/lib/platform/database";
import { countOf } from "@/lib/platform/format";
import { HOUR_MS } from "@/lib/platform/time";
import type { Rule } from "../rule";
import { crowded } from "./crowded";
import { latestSentence, personOf } from "./wording";

export const patientDeleted: Rule = {
  name: "patient_deleted",
  label: "Patient deleted",
  explanation: "A desktop application's log says that a patient was deleted.",
  events: ["patient.deleted"],
  subject: ({ outcome }) => (outcome === "success" ? "patients" : undefined),
  message: latestSentence,
};

function tooOften(rule: Pick<Rule, "name" | "label" | "events"> & { did: string; threshold: number }): Rule {
  const { did, threshold, ...names } = rule;
  return {
    ...names,
    explanation: `One person ${did} ${threshold} or more times within an hour.`,
    subject: ({ userId, outcome, source }) =>
      userId !== null && outcome === "success" && source === "direct" ? `user ${userId}` : undefined,
    related: {
      withinMs: HOUR_MS,
      where: ({ userId }) =>
        Prisma.sql`e.user_id = ${userId} AND e.outcome = 'success' AND e.source = 'direct'`,
    },
    pick: (entries) => crowded(entries, { withinMs: HOUR_MS, threshold }),
    message: ({ latest, total }) =>
      `${personOf(latest)} ${did} ${countOf(total, "time")} in quick succession`,
  };
}

export const manyReveals = tooOften({
  name: "many_patient_reveals",
  label: "Unusually many patient reveals",
  events: ["log.patient_revealed", "log.patient_searched"],
  did: "revealed or searched patient fields",
  threshold: 20,
});

export const manyExports = tooOften({
  name: "many_exports",
  label: "Unusually many exports",
  events: ["log.exported"],
  did: "exported the log",
  threshold: 10,
});
