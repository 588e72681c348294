import { randomBytes } from "node:crypto";
import type { z } from "zod";
import { signIn } from "@/lib/accounts/sign-in";
import { signOut } from "@/lib/accounts/sign-out";
import { type Action, loggedRoute } from "@/lib/action/operation";
import { perform } from "@/lib/action/perform";
import { auth0SignIn } from "@/lib/auth/auth0-sign-in";
import { callerFor } from "@/lib/auth/caller";
import { type LegacyResult, legacySignIn } from "@/lib/auth/legacy-sign-in";
import { hashSecret, newSecret } from "@/lib/auth/secrets";
import type { EventName } from "@/lib/log/catalogue";
import { localContext, type RequestContext } from "@/lib/log/request-context";
import { db } from "@/lib/platform/database";
import { usesAuth0 } from "@/lib/platform/vocabulary";
import type { Person } from "./cast";
import { Timeline } from "./timeline";

/** Performs an action as the person who is signed in. */
export type Act = <Input extends z.ZodType, Output extends z.ZodType, Event extends EventName>(
  action: Action<Input, Output, Event>,
  input: z.input<Input>,
) => Promise<z.input<Output>>;

export interface Credentials {
  password: string;
  /** Their id at the stand-in for Auth0, if they sign in there. */
  sub: string;
}

export function randomPassword(): string {
  // The prefix meets the password rule whatever follows.
  return `Demo7-${randomBytes(8).toString("hex")}`;
}

/** Lets the invented people use the real sign-in and the real actions, in the past. */
export class Stage {
  readonly timeline = new Timeline();
  readonly dice = this.timeline.dice;
  readonly credentials = new Map<Person, Credentials>();

  credentialsOf(person: Person): Credentials {
    const known = this.credentials.get(person) ?? {
      password: randomPassword(),
      sub: `auth0|${randomBytes(12).toString("hex")}`,
    };
    this.credentials.set(person, known);
    return known;
  }

  async idOf({ username }: Person): Promise<number> {
    return (await db().user.findUniqueOrThrow({ where: { username }, select: { id: true } })).id;
  }

  /** The person's next request. */
  request({ ip, userAgent }: Person): RequestContext {
    const time = this.timeline.next();
    return localContext({ ip, userAgent, now: () => time });
  }

  tryPassword(person: Person, password: string): Promise<LegacyResult> {
    const attempt = {
      username: person.username,
      password,
      kind: "legacy",
      route: loggedRoute(signIn),
    } as const;
    return legacySignIn(attempt, this.request(person));
  }

  /** Signs in and does the work. Some people then sign out; the others just close the tab. */
  async visit(person: Person, work: (act: Act) => Promise<unknown>): Promise<void> {
    const kind = usesAuth0(person.username) ? "auth0" : "legacy";
    const secret = await (kind === "auth0" ? this.throughAuth0(person) : this.byPassword(person));
    const account = await callerFor(await this.idOf(person));
    if (!secret || !account) throw new Error(`The demo's ${person.username} could not sign in`);

    const caller = { ...account, session: { id: hashSecret(secret), kind } } as const;
    const act: Act = (action, input) => perform(action, input, caller, this.request(person));
    await work(act);
    if (this.dice.chance(0.3)) await act(signOut, {});
  }

  private async byPassword(person: Person): Promise<string | null> {
    if (this.dice.chance(0.07)) await this.tryPassword(person, "mistyped");
    const result = await this.tryPassword(person, this.credentialsOf(person).password);
    return result.status === "signed-in" ? result.secret : null;
  }

  private async throughAuth0(person: Person): Promise<string | null> {
    const identity = { sub: this.credentialsOf(person).sub, email: person.username, emailVerified: true };
    const secret = newSecret();
    return (await auth0SignIn({ identity, secret }, this.request(person))) ? null : secret;
  }
}
