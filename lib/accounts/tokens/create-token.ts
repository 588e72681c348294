import { z } from "zod";
import { refuseToken } from "@/lib/action/authorise";
import { id, line } from "@/lib/action/fields";
import { defineAction, type Done } from "@/lib/action/operation";
import { fieldProblem, Problem } from "@/lib/action/problem";
import { TOKEN_PREFIX } from "@/lib/auth/api-tokens";
import { actorOf, type Caller, callerFor } from "@/lib/auth/caller";
import { isAllowed } from "@/lib/auth/permissions";
import { hashSecret, newSecret } from "@/lib/auth/secrets";
import {
  MAX_TOKEN_DAYS,
  scopeSet,
  SITE_SCOPES,
  TOKEN_SCOPES,
  type TokenScope,
} from "@/lib/auth/token-scopes";
import type { RequestContext } from "@/lib/log/request-context";
import { lockName, type Tx } from "@/lib/platform/database";
import { DAY_MS } from "@/lib/platform/time";
import { lockSite } from "@/lib/sites/site";
import { lockAccount } from "../account";
import { activeAt, tokenSchema, tokenTarget, tokenView } from "./token";

const MAX_ACTIVE_TOKENS = 100;

function terms<Scope extends TokenScope>(scopes: readonly [Scope, ...Scope[]]) {
  return {
    name: line(80)
      .describe("Shown in every entry that the token causes")
      .meta({ examples: ["Security feed"] }),
    scopes: z.array(z.enum(scopes)).min(1, "Choose at least one scope").max(20).transform(scopeSet),
    expiresInDays: z.int().min(1).max(MAX_TOKEN_DAYS).default(90),
  };
}

const createdToken = tokenSchema.extend({
  secret: z.string().describe("Send it as `Authorization: Bearer`. It is not shown again"),
});

async function create(request: {
  tx: Tx;
  input: { siteId?: number; name: string; scopes: TokenScope[]; expiresInDays: number };
  caller: Caller;
  context: RequestContext;
}): Promise<Done<"token.created", z.input<typeof createdToken>>> {
  const { tx, input, caller, context } = request;
  const { siteId = null, name, scopes } = input;
  refuseToken(caller, "create tokens");
  // Under these locks, a removal or a disabling either sees this token and revokes it, or is seen here.
  await (siteId === null ? lockName(tx, "staff tokens") : lockSite(tx, siteId));
  await lockAccount(tx, caller.userId);
  const owner = await callerFor(caller.userId, tx);
  const lacking = scopes.find((scope) => !owner || !isAllowed(owner, scope, input.siteId));
  if (lacking) throw fieldProblem("scopes", `You do not hold ${lacking} yourself`, 403, "own_permissions");

  const now = context.now();
  if ((await tx.apiToken.count({ where: { siteId, ...activeAt(now) } })) >= MAX_ACTIVE_TOKENS) {
    throw new Problem(
      409,
      "too_many_tokens",
      `The limit is ${MAX_ACTIVE_TOKENS} active tokens. Revoke one first.`,
    );
  }
  const secret = TOKEN_PREFIX + newSecret();
  const token = await tx.apiToken.create({
    data: {
      name,
      siteId,
      scopes,
      secretHash: hashSecret(secret),
      ending: secret.slice(-4),
      userId: caller.userId,
      createdBy: actorOf(caller, input.siteId).name,
      createdAt: now,
      expiresAt: new Date(now.getTime() + input.expiresInDays * DAY_MS),
    },
  });
  const view = tokenView(token);
  return {
    result: { ...view, secret },
    target: tokenTarget(token),
    before: null,
    after: { name, scopes, expiresAt: view.expiresAt },
  };
}

const shared = {
  event: "token.created",
  output: createdToken,
  status: 201,
  answersWithSecret: true,
  run: create,
} as const;

export const createSiteToken = defineAction({
  route: "POST /sites/{siteId}/tokens",
  summary: "Create an API token for a site",
  access: "manage",
  input: z.strictObject({ siteId: id, ...terms(SITE_SCOPES) }),
  ...shared,
});

export const createStaffToken = defineAction({
  route: "POST /tokens",
  summary: "Create an API token for every site",
  access: "staff",
  input: z.strictObject(terms(TOKEN_SCOPES)),
  ...shared,
});
