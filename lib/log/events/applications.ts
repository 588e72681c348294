import { defineEvent } from "../define-event";
import { valueText } from "../wording";
import { id, text, textOrNull } from "./fields";

const category = "Application Management";
const license = { siteId: id, application: text };

export const applicationEvents = {
  "application.version_changed": defineEvent({
    category,
    label: "Version Change",
    parameters: { ...license, version: textOrNull, channel: text },
    attempt: "change an application's version",
    sentence: ({ actor, target, parameters: { channel, version }, changes: [change] }) => {
      const subject = `the ${valueText(channel)} version of ${target}`;
      return change
        ? `${actor} changed ${subject} from ${valueText(change.before)} to ${valueText(change.after)}`
        : `${actor} kept ${subject} at ${valueText(version)}`;
    },
  }),
  "application.version_published": defineEvent({
    category,
    label: "Version Published",
    parameters: { application: text, version: text },
    attempt: "publish a version",
    sentence: ({ actor, target, parameters }) =>
      `${actor} published ${target} ${valueText(parameters.version)}`,
  }),
  "application.licensed": defineEvent({
    category,
    label: "License Granted",
    parameters: license,
    attempt: "license an application",
    sentence: ({ actor, site, target, changes }) =>
      `${actor} ${changes.length > 0 ? "licensed" : "confirmed the license for"} ${target} at ${site}`,
  }),
  "application.license_revoked": defineEvent({
    category,
    label: "License Revoked",
    parameters: license,
    attempt: "revoke a license",
    sentence: ({ actor, site, target }) => `${actor} revoked the license for ${target} at ${site}`,
  }),
};
