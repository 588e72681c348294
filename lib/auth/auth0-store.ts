import { AsyncLocalStorage } from "node:async_hooks";
import type { SessionDataStore } from "@auth0/nextjs-auth0/types";
import type { Reason } from "@/lib/log/reasons";
import type { RequestContext } from "@/lib/log/request-context";
import { db, transaction } from "@/lib/platform/database";
import { auth0SignIn } from "./auth0-sign-in";
import { hashSecret } from "./secrets";
import { signOut } from "./sign-out";

interface Auth0Request {
  context: RequestContext;
  route: string;
  browserSessionId?: string;
}

/** The SDK tells its store nothing of the request, which the entries need. */
export const auth0Request = new AsyncLocalStorage<Auth0Request>();

/** Thrown through the SDK, which is the only way to stop it setting a cookie. */
export class Auth0Refusal extends Error {
  constructor(readonly reason: Reason) {
    super(reason);
  }
}

function currentRequest(): Auth0Request {
  const request = auth0Request.getStore();
  if (!request) throw new Error("The Auth0 session store was written outside a request");
  return request;
}

/** Keeps the SDK's sessions in our session table. Auth0's tokens are not stored: the portal never uses them. */
export const auth0Store: SessionDataStore = {
  // Only hands back the cookie's secret; `identify` then asks the table, as for any other session.
  get: (secret) =>
    Promise.resolve({
      user: { sub: "" },
      tokenSet: { accessToken: "", expiresAt: 0 },
      internal: { sid: "", createdAt: Math.floor(Date.now() / 1000) },
      secret,
    }),

  async set(secret, { user, internal }) {
    const { context, browserSessionId } = currentRequest();
    const identity = { sub: user.sub, email: user.email, emailVerified: user.email_verified === true };
    const attempt = { identity, secret, auth0Sid: internal.sid, replacesSessionId: browserSessionId };
    const refusal = await auth0SignIn(attempt, context);
    if (refusal) throw new Auth0Refusal(refusal);
  },

  // Without this, a renewal that races a sign-out would go to `set` and bring the session back.
  update: () => Promise.resolve(false),

  delete: (secret) => transaction((tx) => signOut(tx, hashSecret(secret), currentRequest())),

  async deleteByLogoutToken({ sid, sub }) {
    if (!sid && !sub) return;
    const sessions = await db().session.findMany({
      where: {
        kind: "auth0",
        ...(sid ? { auth0Sid: sid } : {}),
        ...(sub ? { user: { auth0Sub: sub } } : {}),
      },
    });
    for (const { id } of sessions)
      await transaction((tx) => signOut(tx, id, { ...currentRequest(), byAuth0: true }));
  },
};
