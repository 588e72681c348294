import { append } from "@/lib/log/append";
import type { Reason } from "@/lib/log/reasons";
import type { RequestContext } from "@/lib/log/request-context";
import { transaction } from "@/lib/platform/database";
import { type Auth0Identity, matchIdentity } from "./auth0-identity";
import { accountActor } from "./caller";
import { startSession } from "./sessions";
import { signOut } from "./sign-out";

export interface Auth0Attempt {
  identity: Auth0Identity;
  /** The secret that the SDK puts in its cookie. */
  secret: string;
  auth0Sid?: string;
  replacesSessionId?: string;
}

const route = "GET /auth/callback";

/** Lets in someone whom Auth0 has vouched for, or gives the reason not to. Either way there is an entry. */
export function auth0SignIn(attempt: Auth0Attempt, context: RequestContext): Promise<Reason | undefined> {
  const { identity, secret, auth0Sid, replacesSessionId } = attempt;
  return transaction(async (tx) => {
    const match = await matchIdentity(tx, identity);
    const { account, refusal } = match;
    if (!match.refusal) {
      if (replacesSessionId) await signOut(tx, replacesSessionId, { context, route });
      await startSession(tx, { secret, userId: match.account.id, kind: "auth0", auth0Sid }, context.now());
    }
    await append(tx, context, {
      event: "integration.website_auth0_login",
      outcome: refusal ? "denied" : "success",
      reason: refusal,
      actor: account
        ? accountActor(account)
        : { userId: null, username: identity.email ?? identity.sub, name: null, staff: false },
      scope: account ? { account: account.id } : "staff",
      route,
      details: { subject: identity.sub, firstSignIn: !match.refusal && match.linkedNow ? true : undefined },
    });
    return refusal;
  });
}
