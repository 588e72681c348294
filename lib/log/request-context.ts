import { randomUUID } from "node:crypto";

/** Where a piece of work came from. All its entries share this. */
export interface RequestContext {
  requestId: string;
  ip: string | null;
  userAgent: string | null;
  /** Read after the locks are taken, so that entries about one row are in the order of their changes. */
  now(): Date;
}

/** For work without an HTTP request: the CLI, jobs and the demo's back-dated history. */
export function localContext(overrides: Partial<RequestContext> = {}): RequestContext {
  return { requestId: randomUUID(), ip: null, userAgent: null, now: () => new Date(), ...overrides };
}
