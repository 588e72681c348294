import type { z } from "zod";
import type { Change, Outcome } from "./entry";

type Shape = Record<string, z.ZodType>;

/** Each is optional: a refused request may have lacked any of them. */
export type ValuesOf<Fields extends Shape> = { [Name in keyof Fields]?: z.output<Fields[Name]> };

/** What a sentence is written from. Names are as they were when the entry was made. */
export interface Facts<Parameters extends Shape = Shape, Details extends Shape = Shape> {
  actor: string;
  site: string;
  target: string;
  source: string;
  outcome: Outcome | null;
  /** A phrase, empty where nothing went wrong. */
  reason: string;
  parameters: ValuesOf<Parameters>;
  details: ValuesOf<Details>;
  changes: Change[];
}

export interface EventDefinition<Parameters extends Shape = Shape, Details extends Shape = Shape> {
  category: string;
  label: string;
  /** The only fields of a request that may be stored. */
  parameters: Parameters;
  /** The only further facts that may be stored. */
  details?: Details;
  /** Completes "… tried to". Left out where `sentence` words every outcome itself. */
  attempt?: string;
  sentence(facts: Facts<Parameters, Details>): string;
}

export function defineEvent<Parameters extends Shape, Details extends Shape = Record<never, never>>(
  definition: EventDefinition<Parameters, Details>,
): EventDefinition<Parameters, Details> {
  return definition;
}
