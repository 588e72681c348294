import { defineEvent } from "../define-event";
import { changePhrase } from "../wording";
import { address, id, text } from "./fields";

const category = "Site Management";
const info = { name: text, timeZone: text, address };

export const siteEvents = {
  "site.created": defineEvent({
    category,
    label: "Site Created",
    parameters: info,
    attempt: "create a site",
    sentence: ({ actor, target }) => `${actor} created the site ${target}`,
  }),
  "site.info_updated": defineEvent({
    category,
    label: "Site Info (address) Update",
    parameters: { siteId: id, ...info },
    attempt: "change a site's details",
    sentence: ({ actor, site, changes }) => `${actor} ${changePhrase(changes, site)}`,
  }),
};
