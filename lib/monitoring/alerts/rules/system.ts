import type { Rule } from "../rule";
import { latestSentence } from "./wording";

export const integrityFailed: Rule = {
  name: "integrity_failed",
  label: "Integrity check failed",
  explanation: "The daily check, or the sealer, found that the stored log differs from what was sealed.",
  staffOnly: true,
  events: ["integrity.check_failed"],
  subject: ({ source }) => (source === "direct" ? "log" : undefined),
  message: latestSentence,
};

export const sourceQuiet: Rule = {
  name: "source_quiet",
  label: "Log source gone quiet",
  explanation: "Auth0, or an application that posts its events, has sent nothing for longer than usual.",
  staffOnly: true,
  events: ["source.went_quiet"],
  subject: ({ source, targetId }) => (source === "direct" ? String(targetId) : undefined),
  message: latestSentence,
};
