import { listOf } from "@/lib/platform/format";
import { defineEvent } from "../define-event";
import type { Change } from "../entry";
import { changePhrase, valueText } from "../wording";
import { flag, id, text, textOrNull, texts } from "./fields";

const category = "User Management";
const member = { siteId: id, userId: id };
const person = { username: text };

function permissionPhrase(change: Change | undefined, target: string): string {
  if (!change) return `saved the permissions of ${target} without changes`;
  const [before = [], after = []] = [change.before, change.after].map((list) => texts.catch([]).parse(list));
  const given = listOf(after.filter((permission) => !before.includes(permission)));
  const taken = listOf(before.filter((permission) => !after.includes(permission)));
  if (!taken) return `granted ${given} to ${target}`;
  return given
    ? `granted ${given} to ${target}, and took away ${taken}`
    : `took ${taken} away from ${target}`;
}

export const userEvents = {
  "user.added": defineEvent({
    category,
    label: "User Add",
    parameters: {
      siteId: id,
      email: text,
      username: text,
      firstName: text,
      lastName: text,
      permissions: texts,
    },
    details: { ...person, invited: flag },
    attempt: "add a user",
    sentence: ({ actor, target, site, parameters, details }) =>
      `${actor} ${details.invited ? "invited" : "added"} ${target} (${valueText(details.username)}) to ${site}` +
      ` with ${listOf(parameters.permissions ?? []) || "no permissions"}`,
  }),
  "user.invitation_accepted": defineEvent({
    category,
    label: "Invitation Accepted",
    parameters: { siteId: id },
    attempt: "accept an invitation",
    sentence: ({ target, site }) => `${target} accepted the invitation to ${site}`,
  }),
  "user.invitation_declined": defineEvent({
    category,
    label: "Invitation Declined",
    parameters: { siteId: id },
    attempt: "decline an invitation",
    sentence: ({ target, site }) => `${target} declined the invitation to ${site}`,
  }),
  "user.removed": defineEvent({
    category,
    label: "User Remove",
    parameters: member,
    details: person,
    attempt: "remove a user",
    sentence: ({ actor, target, site }) => `${actor} removed ${target} from ${site}`,
  }),
  "user.info_edited": defineEvent({
    category,
    label: "User Info Edit",
    parameters: { ...member, firstName: text, lastName: text, title: textOrNull, phone: textOrNull },
    details: person,
    attempt: "edit a user's details",
    sentence: ({ actor, target, changes }) => `${actor} ${changePhrase(changes, target)}`,
  }),
  "user.permissions_edited": defineEvent({
    category,
    label: "User Permissions Edit",
    parameters: { ...member, permissions: texts },
    details: person,
    attempt: "change a user's permissions",
    sentence: ({ actor, target, changes }) => `${actor} ${permissionPhrase(changes[0], target)}`,
  }),
};
