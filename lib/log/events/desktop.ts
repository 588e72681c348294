import { defineEvent, type EventDefinition } from "../define-event";
import { applicationName } from "../wording";
import { text } from "./fields";

/** `verbs` is "open/opened"; `thing` stands in where the application does not say which one. */
function desktopEvent(category: string, label: string, verbs: string, thing: string): EventDefinition {
  const [present = "", past = ""] = verbs.split("/");
  return defineEvent({
    category,
    label,
    parameters: {},
    details: { dataId: text, dataType: text, destination: text },
    attempt: `${present} ${thing}`,
    sentence({ actor, source, details: { dataId, dataType = "", destination } }) {
      const which = dataId ? ` (${`${dataType.toLowerCase()} ${dataId}`.trim()})` : "";
      const where = destination && (destination === "AE" ? " to an AE service" : " locally");
      return `${actor} ${past} ${thing}${which}${where ?? ""} in ${applicationName(source)}`;
    },
  });
}

const [patients, planning, exports, general] = ["Patients", "Planning", "Exports", "Desktop Applications"];

/** What p.d, decimal3D, decimal eRT and the Launcher report. One name means the same in all of them. */
export const desktopEvents = {
  "patient.list_viewed": desktopEvent(patients, "Patient List Viewed", "view/viewed", "the patient list"),
  "patient.opened": desktopEvent(patients, "Patient Opened", "open/opened", "a patient"),
  "patient.imported": desktopEvent(patients, "Patient Imported", "import/imported", "a patient"),
  "patient.deleted": desktopEvent(patients, "Patient Deletion", "delete/deleted", "a patient"),
  "course.imported": desktopEvent(planning, "Course Imported", "import/imported", "a course"),
  "course.updated": desktopEvent(planning, "Course Updated", "update/updated", "a course"),
  "scan.created": desktopEvent(planning, "Scan Created", "create/created", "a scan"),
  "contour.created": desktopEvent(planning, "Contour Created", "create/created", "a contour"),
  "plan.created": desktopEvent(planning, "Plan Created", "create/created", "a plan"),
  "plan.opened": desktopEvent(planning, "Plan Opened", "open/opened", "a plan"),
  "plan.saved": desktopEvent(planning, "Plan Saved", "save/saved", "a plan"),
  "plan.updated": desktopEvent(planning, "Plan Updated", "update/updated", "a plan"),
  "plan.cloned": desktopEvent(planning, "Plan Cloned", "clone/cloned", "a plan"),
  "plan.approved": desktopEvent(planning, "Plan Approved", "approve/approved", "a plan"),
  "plan.closed": desktopEvent(planning, "Plan Closed", "close/closed", "a plan"),
  "order.sent": desktopEvent("Ordering", "Order Sent from an Application", "place/placed", "an order"),
  "dicom.exported": desktopEvent(exports, "DICOM or File Export", "export/exported", "files"),
  "report.exported": desktopEvent(exports, "Report Export", "export/exported", "a report"),
  "organization.updated": desktopEvent(general, "Organization Updated", "update/updated", "the organization"),
  "desktop.launched": desktopEvent(general, "Application Launched", "start/started", "an application"),
  "desktop.installed": desktopEvent(general, "Application Installed", "install/installed", "an application"),
  "desktop.other": defineEvent({
    category: general,
    label: "Other Action",
    parameters: {},
    sentence: ({ actor, source }) =>
      `${actor} did something in ${applicationName(source)} whose wording may name a patient`,
  }),
};
