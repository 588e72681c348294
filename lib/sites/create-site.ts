import { z } from "zod";
import { line, timeZone } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { newAddress } from "./address";
import { siteSchema, siteTarget, siteView } from "./site";

export const createSite = defineAction({
  route: "POST /sites",
  summary: "Create a site",
  event: "site.created",
  access: "staff",
  input: z.strictObject({ name: line(120), timeZone, address: newAddress }),
  output: siteSchema,
  status: 201,

  async run({ tx, input, context }) {
    const { address, ...info } = input;
    const site = await tx.site.create({ data: { ...info, ...address, createdAt: context.now() } });
    return { result: siteView(site), target: siteTarget(site), scope: { site }, before: null, after: input };
  },
});
