import { z } from "zod";
import type { Caller } from "@/lib/auth/caller";
import type { Access } from "@/lib/auth/permissions";
import type { DetailsOf, EventName } from "@/lib/log/catalogue";
import type { Snapshot } from "@/lib/log/diff";
import type { Scope } from "@/lib/log/draft";
import type { Change, Target } from "@/lib/log/entry";
import type { PatientFields } from "@/lib/log/patient-fields";
import type { RequestContext } from "@/lib/log/request-context";
import type { Tx } from "@/lib/platform/database";
import type { Body } from "./read-body";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** For an operation that builds its own answer, such as a download. */
export const rawResponse = z.instanceof(Response);

interface Described<Input extends z.ZodType, Output extends z.ZodType> {
  /** Below `/api/v1`, as in `PATCH /sites/{siteId}`. */
  route: `${Method} /${string}`;
  /** An imperative phrase, as in "Change a site's name, time zone or address". */
  summary: string;
  /** The path's fields together with the body's, or for a GET the query's. */
  input: Input;
  output: Output;
  /** 200 unless given. */
  status?: number;
  /** The answer holds a secret or a patient field, so it is never stored for a retry. */
  answersWithSecret?: true;
  /** The media types of a request body that is not JSON, and of an answer that is not. */
  consumes?: string[];
  produces?: string[];
  /** Reads a body that is not JSON. It runs only once the caller is allowed. */
  readBody?(request: Request): Promise<Body>;
}

/** What an action did, for its answer and its entry. */
export interface Done<Event extends EventName, Result> {
  result: Result;
  target: Target;
  /** The entry lists the fields that differ between these two. Leave both out where nothing has fields. */
  before?: Snapshot;
  after?: Snapshot;
  /** In their place, where the values are secret. */
  changes?: Change[];
  details?: DetailsOf<Event>;
  patient?: PatientFields;
  /** For someone who is not the site's to know: the entry has this name, and no address or browser. */
  outsiderName?: string;
  /** By default the site in the input; else the caller's account for "signed-in" or "account" access; else staff only. */
  scope?: Scope;
}

export interface Action<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
  Event extends EventName = EventName,
> extends Described<Input, Output> {
  kind: "action";
  event: Event;
  access: Access;
  /** For a transaction that may need more than two minutes. */
  timeoutMs?: number;
  /** The entry's parameters, where they are not simply the request's fields. */
  parameters?(fields: Record<string, unknown>): object;
  /** Has no effect outside `tx`: mail is a job queued in it. Throws a Problem to refuse. */
  run(request: {
    tx: Tx;
    input: z.output<Input>;
    caller: Caller;
    context: RequestContext;
  }): Promise<Done<Event, z.input<Output>>>;
}

export interface Query<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
> extends Described<Input, Output> {
  kind: "query";
  route: `GET /${string}`;
  access: Access;
  run(request: { input: z.output<Input>; caller: Caller; context: RequestContext }): Promise<z.input<Output>>;
}

export interface Gate<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
> extends Described<Input, Output> {
  kind: "gate";
  /** What it appends by itself. */
  events: [EventName, ...EventName[]];
  run(request: {
    input: z.output<Input>;
    context: RequestContext;
    headers: Headers;
    /** Headers to add to a successful answer. */
    responseHeaders: Headers;
  }): Promise<z.input<Output>>;
}

export type Operation = Action | Query | Gate;

/** A change by a signed-in caller. The change and its entry commit together. */
export function defineAction<Input extends z.ZodType, Output extends z.ZodType, Event extends EventName>(
  action: Omit<Action<Input, Output, Event>, "kind">,
): Action<Input, Output, Event> {
  return { kind: "action", ...action };
}

/** A read by a signed-in caller, for the API and for pages alike. A refusal is logged. */
export function defineQuery<Input extends z.ZodType, Output extends z.ZodType>(
  query: Omit<Query<Input, Output>, "kind">,
): Query<Input, Output> {
  return { kind: "query", ...query };
}

/** A route for someone not yet signed in. It checks a secret of its own, and appends its own entries. */
export function defineGate<Input extends z.ZodType, Output extends z.ZodType>(
  gate: Omit<Gate<Input, Output>, "kind">,
): Gate<Input, Output> {
  return { kind: "gate", ...gate };
}

/** The route as an entry names it. */
export function loggedRoute({ route }: { route: string }): string {
  return route.replace(" ", " /api/v1");
}
