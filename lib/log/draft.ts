import type { EventName } from "./catalogue";
import type { Change, Outcome, Target } from "./entry";
import type { PatientFields } from "./patient-fields";
import type { Reason } from "./reasons";

export interface Actor {
  userId: number | null;
  username: string | null;
  name: string | null;
  staff: boolean;
  /** The API token through which they acted. */
  token?: { id: number; name: string };
}

/**
 * Whose log an entry belongs in, besides that of staff and the actor: one site's; those of the sites that
 * an account belongs to at this moment; or none.
 */
export type Scope = { site: { id: number; name: string } } | { account: number } | "staff";

/** What a writer says happened. */
export interface Draft {
  event: EventName;
  outcome: Outcome | null;
  reason?: Reason;
  /** Null for what the system does by itself. */
  actor: Actor | null;
  scope: Scope;
  route: string | null;
  /** May hold anything: only what the event lists is stored. So too for `details`. */
  parameters?: object;
  details?: object;
  target?: Target;
  changes?: Change[];
  /** Stored encrypted. */
  patient?: PatientFields;
}
