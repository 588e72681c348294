import type { EventName } from "@/lib/log/catalogue";

// The applications' exact wording is not public, so an event is matched by its words, in any order and tense.

const SYNONYMS = {
  login: "logon signin loggedin signedin loggedon",
  logout: "logoff signout loggedout signedout loggedoff",
  success: "successful successfully succeeded",
  fail: "failed failure unsuccessful error denied refused incorrect wrong invalid blocked prevented unable not cannot",
  open: "opened",
  view: "viewed",
  save: "saved",
  close: "closed",
  create: "created creation",
  update: "updated",
  clone: "cloned",
  approve: "approved approval",
  delete: "deleted deletion",
  import: "imported",
  export: "exported",
  place: "placed sent",
  order: "ordered",
  attempt: "attempted",
  launch: "launched start started",
  install: "installed",
  info: "information detail",
  local: "locally",
  organization: "organisation",
};
const STEMS = new Map(
  Object.entries(SYNONYMS).flatMap(([stem, forms]) => forms.split(" ").map((form) => [form, stem] as const)),
);
const FILLER = new Set("user a an the to of and or new e g".split(" "));

/** The event, the words that it needs, and those that it may also have. The first that fits wins. */
const RULES: [EventName, string, string?][] = [
  ["login.failed", "login fail", "attempt password"],
  ["login.succeeded", "login", "success"],
  ["login.succeeded", "login success", "attempt"],
  ["login.attempted", "login attempt"],
  ["login.signed_out", "logout"],
  ["patient.list_viewed", "view patient list"],
  ["patient.list_viewed", "view patient plural"],
  ["patient.opened", "view patient", "info including mrn"],
  ["patient.opened", "open patient"],
  ["patient.imported", "import patient"],
  ["patient.deleted", "delete patient"],
  ["course.imported", "import course"],
  ["course.updated", "update course"],
  ["scan.created", "create scan", "contour"],
  ["contour.created", "create contour"],
  ["plan.created", "create plan"],
  ["plan.opened", "open plan"],
  ["plan.saved", "save plan"],
  ["plan.updated", "update plan"],
  ["plan.cloned", "clone plan"],
  ["plan.approved", "approve plan"],
  ["plan.closed", "close plan"],
  ["order.sent", "order place", "file decimal direct including beam name"],
  ["order.sent", "order direct", "file decimal"],
  ["dicom.exported", "export dicom", "file local ae service"],
  ["dicom.exported", "export file", "local ae service"],
  ["dicom.exported", "export ae", "local service"],
  ["report.exported", "export report"],
  ["organization.updated", "update organization"],
  ["desktop.launched", "launch", "application app"],
  ["desktop.installed", "install", "application app"],
];
const rules = RULES.map(([event, needs, allows = ""]) => ({
  event,
  needs: needs.split(" "),
  allows: new Set(`${needs} ${allows} plural success fail`.split(" ")),
}));

/** Words that say nothing about a patient, besides those of the rules. */
const HARMLESS = new Set([
  ...rules.flatMap(({ allows }) => [...allows]),
  ...`machine setting preference option configuration changed change edit edited print printed log camera scanner
  calibrate calibrated calibration connect connected disconnect disconnected exit exited search searched license
  password database backup help about menu folder data image mesh surface device bolus cutout structure preview
  cancel cancelled canceled undo redo from in for advanced site session timeout locked unlocked`.split(/\s+/),
]);

export function wordsOf(text: string): string[] {
  const joined = text
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\b(log|logged|sign|signed)[ _-](in|on|out|off)(?=s?\b|_)/g, "$1$2");
  return (joined.match(/[\p{L}\p{N}]+/gu) ?? [])
    .flatMap((word) => (word === "patients" ? ["patient", "plural"] : word.replace(/(?<=\w\w[^s])s$/, "")))
    .map((word) => STEMS.get(word) ?? word)
    .filter((word) => !FILLER.has(word));
}

export function isHarmless(words: string[]): boolean {
  return words.every((word) => HARMLESS.has(word));
}

/** The event that has just these words. */
export function matchEvent(words: string[]): EventName | undefined {
  return rules.find(
    ({ needs, allows }) =>
      needs.every((word) => words.includes(word)) && words.every((word) => allows.has(word)),
  )?.event;
}
