import { z } from "zod";
import { id } from "@/lib/action/fields";
import { defineQuery } from "@/lib/action/operation";
import { db } from "@/lib/platform/database";
import { activeAt, tokenSchema, type TokenView, tokenView } from "./token";

const ENDED_SHOWN = 50;

const output = z.object({
  tokens: z.array(tokenSchema).describe(`Every active token, then the newest ${ENDED_SHOWN} that have ended`),
});

async function tokensOf(siteId: number | null): Promise<{ tokens: TokenView[] }> {
  const active = activeAt(new Date());
  const orderBy = { id: "desc" } as const;
  const lists = await Promise.all([
    db().apiToken.findMany({ where: { siteId, ...active }, orderBy }),
    db().apiToken.findMany({ where: { siteId, NOT: active }, orderBy, take: ENDED_SHOWN }),
  ]);
  return { tokens: lists.flat().map(tokenView) };
}

export const listSiteTokens = defineQuery({
  route: "GET /sites/{siteId}/tokens",
  summary: "List a site's API tokens",
  access: "manage",
  input: z.strictObject({ siteId: id }),
  output,
  run: ({ input }) => tokensOf(input.siteId),
});

export const listStaffTokens = defineQuery({
  route: "GET /tokens",
  summary: "List the API tokens that reach every site",
  access: "staff",
  input: z.strictObject({}),
  output,
  run: () => tokensOf(null),
});
